import { mismatch, quote } from '../error.ts';

/** A box of array indices, with one entry for each axis. `stop` is excluded. */
export interface Region {
  readonly start: readonly number[];
  readonly stop: readonly number[];
}

export function wholeRegion(shape: readonly number[]): Region {
  return { start: shape.map(() => 0), stop: shape };
}

export function regionShape({ start, stop }: Region): number[] {
  return stop.map((end, axis) => end - start[axis]!);
}

/** The indices that both regions hold, or undefined if there are none. */
export function intersect(a: Region, b: Region): Region | undefined {
  const start = a.start.map((i, axis) => Math.max(i, b.start[axis]!));
  const stop = a.stop.map((i, axis) => Math.min(i, b.stop[axis]!));
  return start.every((i, axis) => i < stop[axis]!) ? { start, stop } : undefined;
}

/** The smallest region that holds both. */
export function enclose(a: Region, b: Region): Region {
  return {
    start: a.start.map((i, axis) => Math.min(i, b.start[axis]!)),
    stop: a.stop.map((i, axis) => Math.max(i, b.stop[axis]!)),
  };
}

/** Checks a caller's region, and clips it to the array. */
export function parseRegion(region: Region, shape: readonly number[]): Region | undefined {
  const fits = (corner: unknown): boolean =>
    Array.isArray(corner) && corner.length === shape.length && corner.every(Number.isInteger);
  if (!fits(region?.start) || !fits(region.stop) || regionShape(region).some((length) => length < 0)) {
    throw mismatch(region, `{ start, stop } with start ≤ stop, in integers, for the shape ${quote(shape)}`);
  }
  return intersect(region, wholeRegion(shape));
}
