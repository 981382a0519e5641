import { type Color, type Rgba, toCss, toRgba } from '@microvis/core';
import { element } from '../element.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import type { Control } from './control.ts';
import { numberControl } from './number-control.ts';

const byteToHex = (part: number): string =>
  Math.round(part * 255)
    .toString(16)
    .padStart(2, '0');

const toHex = (rgba: Rgba): string => `#${rgba.slice(0, 3).map(byteToHex).join('')}`;

/** A native colour input, and a slider for the alpha that it lacks. */
export function colorControl(label: string, commit: Commit<Color>): Control<Color> {
  let color: Color = 'black';
  // Code that set a string, or numbers, reads back the same kind.
  const blend = (base: Color, alpha: number): Color => {
    const [r, g, b] = toRgba(base);
    const rgba: Rgba = [r, g, b, alpha];
    if (typeof color !== 'string') return rgba;
    return alpha === 1 ? toHex(rgba) : toCss(rgba);
  };
  const input = element('input', { type: 'color', ariaLabel: label });
  // Whoever picks a colour for something transparent wants to see it.
  const pick = (): void => commit(input, () => blend(input.value, toRgba(color)[3] || 1));
  for (const type of ['input', 'change']) input.addEventListener(type, pick);
  const fade = partOf(commit, (alpha: number) => blend(color, alpha));
  const alpha = numberControl(`${label} alpha`, { min: 0, max: 1 }, fade);
  alpha.element.title = 'Alpha: 0 is transparent, 1 is opaque.';
  return {
    element: element('div', { className: 'mv-line' }, input, alpha.element),
    show(value) {
      color = value;
      const rgba = toRgba(value);
      input.value = toHex(rgba);
      input.style.setProperty('--alpha', String(rgba[3]));
      alpha.show(rgba[3]);
    },
  };
}
