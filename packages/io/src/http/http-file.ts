import { MicrovisError } from '@microvis/core';
import { concat } from '../binary/bytes.ts';
import type { RandomAccess } from '../dataset.ts';
import { LastingFailure } from '../file-errors.ts';
import { bytesFile, randomAccess } from '../source/random-access.ts';
import { contentRange, type FirstPart } from './first-part.ts';
import { mergeReads } from './merge-reads.ts';
import { bodyOf, type HttpSettings, request } from './request.ts';

/** A file whose first part has arrived, and whose rest is fetched in ranges. */
export function httpFile(url: string, { bytes, size }: FirstPart, settings: HttpSettings): RandomAccess {
  if (bytes.length >= size) return bytesFile(bytes);
  let start = bytes;

  const fetchRange = mergeReads(async (offset, length, signal) => {
    const response = await request(url, settings, signal, `${offset}-${offset + length - 1}`);
    const body = await bodyOf(response, settings, signal);
    const range = response.status === 206 ? contentRange(response) : { start: 0, size: body.length };
    if ((range?.size ?? size) !== size)
      throw new LastingFailure('it has changed on the server since it was opened.');
    // Caches in front of a server may honour one range and ignore the next.
    if (response.status !== 206) start = body;
    const skipped = offset - (range?.start ?? offset);
    if (range ? skipped >= 0 && skipped + length <= body.length : body.length === length) {
      return body.subarray(skipped, skipped + length);
    }
    throw new MicrovisError('read-failed', `the server sent other bytes than the ${length} at ${offset}.`);
  });

  return randomAccess(size, async (offset, length, signal) => {
    const held = start.subarray(offset, offset + length);
    if (held.length === length) return held;
    const rest = await fetchRange(offset + held.length, length - held.length, signal);
    return held.length === 0 ? rest : concat([held, rest]);
  });
}
