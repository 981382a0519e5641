import type { Pair } from '@microvis/core';

/** A run of pixels along one axis. Each pair is the first pixel and the one after the last. */
export interface Run {
  /** Those that the tile draws. */
  readonly owned: Pair;
  /** Those in its texture, which includes the neighbours that interpolation reads. */
  readonly stored: Pair;
}

/** How far the widest kernel reaches past the nearest pixel. */
const APRON = 2;

/** Splits `length` pixels into runs that each fit a texture `limit` pixels long. */
export function splitRuns(length: number, limit: number): Run[] {
  if (length <= limit) return [{ owned: [0, length], stored: [0, length] }];
  const step = limit - 2 * APRON;
  return Array.from({ length: Math.ceil(length / step) }, (_, i) => {
    const [start, stop] = [i * step, Math.min(length, (i + 1) * step)];
    return { owned: [start, stop], stored: [Math.max(0, start - APRON), Math.min(length, stop + APRON)] };
  });
}
