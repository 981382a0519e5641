import type { TypedArray } from '@microvis/core';
import { checkSize, corrupt } from '../../file-errors.ts';
import type { Page } from '../structure/page.ts';

/** The page's ColorMap in bytes: all the reds, then the greens, then the blues. */
export async function readPalette({ directory }: Page, signal?: AbortSignal): Promise<Uint8Array> {
  const entries = await directory.numbers('ColorMap', signal);
  if (entries.length === 0 || entries.length % 3 !== 0) throw corrupt('its palette is missing or incomplete');
  // Some writers fill the 16-bit entries with 8-bit values. libtiff tells them in the same way.
  const shift = entries.some((entry) => entry > 255) ? 8 : 0;
  return Uint8Array.from(entries, (entry) => entry >> shift);
}

/** The samples from `start` up to `stop` of the colour of each index. */
export function applyPalette(
  indices: TypedArray,
  palette: Uint8Array,
  [start, stop]: readonly [number, number],
): Uint8Array {
  const count = palette.length / 3;
  checkSize('one strip or tile', indices.length * (stop - start));
  const colors = new Uint8Array(indices.length * (stop - start));
  for (let i = 0, to = 0; i < indices.length; i++) {
    const index = Number(indices[i]);
    if (index < 0 || index >= count) throw corrupt(`it uses colour ${index} of a palette of ${count}`);
    for (let s = start; s < stop; s++) colors[to++] = palette[s * count + index]!;
  }
  return colors;
}
