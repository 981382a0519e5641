import { Colormap, type ColormapInput, colormapNames, toCss } from '@microvis/core';
import { button, element } from '../element.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import type { Control } from './control.ts';
import { type Choices, selectControl } from './select-control.ts';

function paint(swatch: HTMLElement, cmap: ColormapInput): HTMLElement {
  swatch.style.backgroundImage = `linear-gradient(to right, ${Colormap.from(cmap).colors.map(toCss).join()})`;
  return swatch;
}

/** A select of the names, a reverse toggle, and the gradient, which opens a gallery of all the others. */
export function colormapControl(label: string, commit: Commit): Control<ColormapInput> {
  /** The name without its `_r`, or the list of colours. */
  let base: ColormapInput = 'gray';
  let isReversed = false;
  const directed = (choice: unknown): unknown =>
    isReversed && typeof choice === 'string' ? `${choice}_r` : choice;

  const choices = (): Choices => [
    ...colormapNames().map((name) => [name, name] as const),
    ...(typeof base === 'string' ? [] : [[`custom (${base.length})`, base] as const]),
  ];
  const select = selectControl(label, choices, partOf(commit, directed));
  const reverse = button(`Reverse ${label}`, 'Reverse', () =>
    commit(reverse, () => (typeof base === 'string' ? base + (isReversed ? '' : '_r') : base.toReversed())),
  );

  const gallery = element('div', { className: 'mv-gallery', hidden: true });
  const tile = (name: string): HTMLElement => {
    const made = button(name, name, () => commit(made, () => directed(name)));
    made.prepend(paint(element('span', { className: 'mv-swatch' }), name));
    return made;
  };
  const mark = (): void => {
    gallery.classList.toggle('mv-reversed', isReversed);
    for (const child of gallery.children) child.ariaPressed = String(child.textContent === base);
  };
  const open = (isOpen: boolean): void => {
    gallery.hidden = !isOpen;
    gradient.ariaExpanded = String(isOpen);
    gallery.replaceChildren(...(isOpen ? colormapNames().map(tile) : []));
    mark();
  };
  const gradient = button('Show all colormaps', '', () => open(gradient.ariaExpanded !== 'true'));
  const swatch = gradient.appendChild(element('span', { className: 'mv-swatch' }));
  gradient.className = 'mv-gradient';
  open(false);

  const line = element('div', { className: 'mv-line' }, select.element, reverse);
  const root = element('div', { className: 'mv-stack' }, line, gradient, gallery);
  root.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape' || gallery.hidden) return;
    gradient.focus();
    open(false);
  });
  return {
    element: root,
    show(value) {
      base = typeof value === 'string' ? value.replace(/_r$/, '') : value;
      isReversed = base !== value;
      reverse.ariaPressed = typeof value === 'string' ? String(isReversed) : null;
      select.show(base);
      paint(swatch, value);
      mark();
    },
  };
}
