import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import { mismatch } from '../error.ts';

/** Red, green, blue and alpha in 0–1, not premultiplied. */
export type Rgba = readonly [number, number, number, number];

/** A CSS string, or `[r, g, b, a?]` in 0–1. */
export type Color = string | readonly number[];

extend([names]);

/** The four numbers of a colour. */
export function toRgba(color: Color): Rgba {
  if (typeof color === 'string') {
    const parsed = colord(color);
    if (!parsed.isValid()) throw mismatch(color, 'a CSS colour: a name, #hex, rgb() or hsl()');
    const { r, g, b, a } = parsed.rgba;
    return [r / 255, g / 255, b / 255, a];
  }
  const isUnit = (part: unknown): boolean => typeof part === 'number' && part >= 0 && part <= 1;
  if (!Array.isArray(color) || color.length < 3 || color.length > 4 || !color.every(isUnit)) {
    throw mismatch(color, 'a CSS colour, or [r, g, b, a?] with each from 0 to 1');
  }
  return [color[0], color[1], color[2], color[3] ?? 1];
}

/** A colour as CSS writes it. */
export function toCss(color: Color): string {
  const [r, g, b, a] = toRgba(color);
  return `rgba(${[r, g, b].map((part) => Math.round(part * 255)).join(', ')}, ${a})`;
}
