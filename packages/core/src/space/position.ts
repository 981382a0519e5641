import { parseAxes } from '../array/axes.ts';
import { mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';

/** Coordinates by axis name, as in `{ z: 2, y: 10.5, x: 3 }`. */
export type Position = Readonly<Record<string, number>>;

/** A point or a size on the screen, as `[x, y]`. */
export type Pair = readonly [number, number];

export function parsePosition(given: unknown): Position {
  if (!isPlainObject(given) || !Object.values(given).every(Number.isFinite)) {
    throw mismatch(given, 'finite numbers by axis name, such as { y: 10, x: 3 }');
  }
  parseAxes(Object.keys(given));
  return given as Position;
}
