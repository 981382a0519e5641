import { mismatch } from '../error.ts';
import type { Pair } from '../space/position.ts';

/** CSS px, or a share of the canvas such as `'50%'`. */
export type Length = number | `${number}%`;

/** CSS px for all four sides, or two to four numbers in the order of the CSS shorthand. */
export type Sides = number | readonly number[];

/** In device pixels, from the top left of the canvas. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The nested rectangles of the CSS box model. The scene is drawn in `content`. */
export interface Box {
  readonly border: Rect;
  readonly padding: Rect;
  readonly content: Rect;
}

/** The size of a canvas in CSS px, and the device pixels in one of them. */
export interface Screen {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

interface BoxFields {
  readonly position: readonly Length[];
  readonly size: readonly (Length | 'auto')[];
  readonly margin: Sides;
  readonly borderWidth: Sides;
  readonly padding: Sides;
}

const inPixels = (length: Length, whole: number): number =>
  typeof length === 'number' ? length : (Number(length.slice(0, -1)) * whole) / 100;

const isLength = (given: unknown): given is Length =>
  Number.isFinite(given) || (typeof given === 'string' && /^-?\d*\.?\d+%$/.test(given));

export function parsePlace(given: readonly [Length, Length]): readonly [Length, Length] {
  if (Array.isArray(given) && given.length === 2 && given.every(isLength)) return given;
  throw mismatch(given, "[x, y], each in px or as in '50%'");
}

export function parseSize<T extends readonly [Length | 'auto', Length | 'auto']>(given: T): T {
  const isSize = (part: unknown): boolean => part === 'auto' || (isLength(part) && inPixels(part, 1) >= 0);
  if (Array.isArray(given) && given.length === 2 && given.every(isSize)) return given;
  throw mismatch(given, "[width, height], each in px, as in '50%', or 'auto', and not negative");
}

export function parseSides(given: Sides): Sides {
  const sides = [given].flat();
  if (sides.length >= 1 && sides.length <= 4 && sides.every((side) => Number.isFinite(side) && side >= 0))
    return given;
  throw mismatch(given, 'px of at least 0: one number, or [top, right, bottom, left]');
}

export function deviceSize({ width, height, pixelRatio }: Screen): Pair {
  return [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
}

export function layOut({ position, size, margin, borderWidth, padding }: BoxFields, screen: Screen): Box {
  const reach = (i: number, whole: number): [number, number] => {
    const start = inPixels(position[i]!, whole);
    const length = size[i]!;
    return [start, length === 'auto' ? whole : start + inPixels(length, whole)];
  };
  let [left, right] = reach(0, screen.width);
  let [top, bottom] = reach(1, screen.height);
  const shrink = (sides: Sides): Rect => {
    const [north = 0, east = north, south = north, west = east] = [sides].flat();
    [left, right, top, bottom] = [left + west, right - east, top + north, bottom - south];
    // Edges are rounded, not sizes, so that neighbouring views meet with no gap.
    const snap = (edge: number): number => Math.round(edge * screen.pixelRatio);
    const [x, y] = [snap(left), snap(top)];
    return { x, y, width: Math.max(0, snap(right) - x), height: Math.max(0, snap(bottom) - y) };
  };
  return { border: shrink(margin), padding: shrink(borderWidth), content: shrink(padding) };
}

export function contains({ x, y, width, height }: Rect, point: Pair): boolean {
  return point[0] >= x && point[0] < x + width && point[1] >= y && point[1] < y + height;
}
