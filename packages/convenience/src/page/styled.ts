/** A div with inline styles, which need no style sheet and pass any Content-Security-Policy. */
export function styled(style: Partial<CSSStyleDeclaration>, ...children: Element[]): HTMLDivElement {
  const element = document.createElement('div');
  Object.assign(element.style, style);
  element.append(...children);
  return element;
}
