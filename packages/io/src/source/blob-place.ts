import type { RandomAccess } from '../dataset.ts';
import { isOutOfMemory, LastingFailure } from '../file-errors.ts';
import type { Place } from './place.ts';
import { randomAccess } from './random-access.ts';

export function blobPlace(blob: Blob, path?: string): Place {
  const label = path === undefined ? `a Blob of ${blob.size} bytes` : `'${path}'`;
  return { label, path, open: async () => ({ file: blobFile(blob) }) };
}

export function blobFile(blob: Blob): RandomAccess {
  return randomAccess(blob.size, async (offset, length) => {
    try {
      return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
    } catch (cause) {
      if (isOutOfMemory(cause)) throw cause;
      throw new LastingFailure(`it may have been changed or moved since it was chosen (${cause}).`, cause);
    }
  });
}
