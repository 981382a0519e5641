type Tags = HTMLElementTagNameMap;

/** Makes an element. Strings among the children become text, never markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A button whose text may be only a sign, so that `label` has to name it. */
export function button(label: string, text: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', ariaLabel: label, title: label, onclick }, text);
}

/** Like `replaceChildren`, but the children that stay keep the focus, and a drag on them goes on. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

/** Random, not counted, because a page may hold two copies of this library. */
export const uniqueId = (): string => `microvis-${Math.random().toString(36).slice(2)}`;
