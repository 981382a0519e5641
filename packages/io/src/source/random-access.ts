import type { Folder, RandomAccess } from '../dataset.ts';
import { corrupt, truncated } from '../file-errors.ts';

/** A file whose `read` is asked only for ranges that lie inside it, and are not empty. */
export function randomAccess(size: number, read: RandomAccess['read']): RandomAccess {
  return {
    size,
    async read(offset, length, signal) {
      signal?.throwIfAborted();
      if (offset + length > size) throw truncated(`the ${length} bytes at ${offset}, as it has only ${size}`);
      if (![offset, length].every((value) => Number.isInteger(value) && value >= 0)) {
        throw corrupt(`it refers to ${length} bytes at ${offset}`);
      }
      return length === 0 ? new Uint8Array() : read(offset, length, signal);
    },
  };
}

export function bytesFile(bytes: Uint8Array): RandomAccess {
  return randomAccess(bytes.length, async (offset, length) => {
    const part = bytes.subarray(offset, offset + length);
    // Browsers neither decode text from a SharedArrayBuffer nor decompress one.
    return Object.prototype.toString.call(part.buffer) === '[object ArrayBuffer]' ? part : part.slice();
  });
}

/** A Folder, from a way to open each of its files. */
export function folderOf(
  open: (path: string, signal?: AbortSignal) => Promise<RandomAccess | undefined>,
): Folder {
  return {
    async read(path, signal) {
      const file = await open(path, signal);
      return file?.read(0, file.size, signal);
    },
    async readPart(path, offset, length, signal) {
      const file = await open(path, signal);
      return file?.read(offset === 'end' ? Math.max(0, file.size - length) : offset, length, signal);
    },
  };
}
