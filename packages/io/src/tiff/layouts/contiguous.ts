import { truncated } from '../../file-errors.ts';
import { type Page, rowBytes } from '../structure/page.ts';
import { Compression } from '../structure/tags.ts';
import type { Planes } from './stack.ts';

/** Where the pixels of a page lie, if they are uncompressed and in one piece. */
export async function findRun(
  page: Page,
  signal?: AbortSignal,
): Promise<{ start: number; length: number } | undefined> {
  if (page.compression !== Compression.None || page.tiled) return undefined;
  const offsets = await page.directory.numbers('StripOffsets', signal);
  const [start] = offsets;
  if (start === undefined) return undefined;
  const stride = rowBytes(page);
  const down = Math.ceil(page.height / page.segmentHeight);
  const rowOf = (strip: number): number =>
    Math.floor(strip / down) * page.height + (strip % down) * page.segmentHeight;
  if (!offsets.every((offset, strip) => offset === start + rowOf(strip) * stride)) return undefined;
  return { start, length: stride * page.height * (page.planar ? page.samples : 1) };
}

/** `count` planes of `length` bytes, which follow the first with no gaps and need no directories. */
export function contiguousPlanes(first: Page, run: { start: number; length: number }, count: number): Planes {
  if (run.start + count * run.length > first.directory.file.size) throw truncated(`its ${count} planes`);
  return { first, get: (index) => ({ ...first, shift: index * run.length }) };
}
