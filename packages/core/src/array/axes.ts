import { MicrovisError, mismatch, quote } from '../error.ts';
import { unknownName } from '../names.ts';

/** Axis names: an array, or a string with one letter for each axis. */
export type AxesInput = string | readonly string[];

/** The axis that holds the samples of one pixel: grey and alpha, RGB or RGBA. */
export const SAMPLES = 's';

export function parseAxes(input: unknown): string[] {
  const axes: unknown = typeof input === 'string' ? [...input] : input;
  // Names become keys of plain objects, so those that every object already has are out.
  const isName = (name: unknown): name is string => typeof name === 'string' && name !== '' && !(name in {});
  if (!Array.isArray(axes) || !axes.every(isName)) throw mismatch(input, "axis names, such as 'zyx'");
  // It would be a new axis that lines up with nothing.
  const capital = axes.find((name) => /^[TCZYXS]$/.test(name));
  if (capital) throw unknownName('axis', capital, [...'tczyxs']);
  const repeated = axes.find((name, i) => axes.indexOf(name) !== i);
  if (repeated !== undefined) {
    throw new MicrovisError('invalid-value', `axis '${repeated}' is repeated in ${quote(axes)}.`);
  }
  return [...axes];
}

export function checkAxisCount(axes: readonly string[], shape: readonly number[]): void {
  if (axes.length === shape.length) return;
  throw mismatch(axes, `${shape.length} axis names, one for each of the shape ${quote(shape)}`);
}

/** The names that the axes of an image get when nobody gives any. */
export function defaultAxes(shape: readonly number[]): string[] {
  const last = shape.at(-1);
  // Machine learning keeps a grey image as H×W×1, which is never meant as a stack one pixel wide.
  const isGrey = last === 1 && shape.slice(-3, -1).every((length) => length >= 16);
  if (shape.length > 2 && (last === 3 || last === 4 || isGrey))
    return [...defaultSpaceAxes(shape.length - 1), SAMPLES];
  return defaultSpaceAxes(shape.length);
}

function defaultSpaceAxes(count: number): string[] {
  if (count <= 4) return [...'tzyx'.slice(4 - count)];
  return [...Array.from({ length: count - 5 }, (_, i) => `dim${i}`), ...'tczyx'];
}

/** Axes that have a conventional place take it; the others come first, in the order of their arrival. */
export function orderAxes(axes: readonly string[]): string[] {
  const conventional = [...'tczyx'];
  return axes.toSorted((a, b) => conventional.indexOf(a) - conventional.indexOf(b));
}
