import { NDArray } from '../array/ndarray.ts';
import { regionShape } from '../array/region.ts';
import { about, asMicrovisError, type ErrorCode, MicrovisError, mismatch, quote } from '../error.ts';
import { isEqual } from '../model/json.ts';
import type { ChunkRef } from './chunks.ts';

/** In ms, before each new try. */
const BACK_OFF = [100, 400, 1000];

/** Reading again would give the same. */
const LASTING: readonly ErrorCode[] = [
  'corrupt-file',
  'unsupported',
  'invalid-data',
  'invalid-value',
  'too-large',
];

/** Reads a chunk, trying again after a failure, and checks that it is what was asked for. */
export async function readChunk(ref: ChunkRef, signal: AbortSignal): Promise<NDArray> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await readOnce(ref, signal);
    } catch (thrown) {
      const { code, message } = asMicrovisError(thrown, 'read-failed', 'Source.read failed');
      const wait = LASTING.includes(code) || signal.aborted ? undefined : BACK_OFF[attempt];
      if (wait === undefined)
        throw new MicrovisError(code, `The chunk at ${quote(ref.region.start)}: ${message}`, {
          cause: thrown,
        });
      await new Promise((resolve) => setTimeout(resolve, wait));
      signal.throwIfAborted();
    }
  }
}

async function readOnce({ source, region }: ChunkRef, signal: AbortSignal): Promise<NDArray> {
  const given = await source.read({ start: [...region.start], stop: [...region.stop] }, signal);
  return about('Source.read', () => {
    const wanted = regionShape(region);
    if (!isEqual(given?.shape, wanted))
      throw mismatch(given, `{ data, shape } with the shape ${quote(wanted)}`, 'invalid-data');
    const { data, shape, stride, offset } = given;
    return new NDArray({ data, shape, stride, offset, dtype: source.dtype });
  });
}
