import { MicrovisError } from '@microvis/core';
import type { RandomAccess } from '../dataset.ts';
import { gunzipAll } from './gunzip.ts';

/**
 * The first `size` bytes of a gzipped file's content, inflated at the first read and then kept.
 * All reads share that work, so only `opening`, the signal that the file was opened with, can stop it.
 */
export function inflatedFile(file: RandomAccess, size: number, opening?: AbortSignal): RandomAccess {
  let content: Promise<Uint8Array> | undefined;
  return {
    size,
    async read(offset, length, signal) {
      signal?.throwIfAborted();
      content ??= gunzipAll(file, size, opening?.aborted ? undefined : opening).catch((thrown) => {
        // A download may work the next time, but damage stays.
        if (!(thrown instanceof MicrovisError && thrown.code === 'corrupt-file')) content = undefined;
        throw thrown;
      });
      return (await unlessAborted(content, signal)).subarray(offset, offset + length);
    },
  };
}

function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
