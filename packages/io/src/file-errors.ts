import { MicrovisError } from '@microvis/core';

const GB = 2 ** 30;

export function corrupt(reason: string, cause?: unknown): MicrovisError {
  return new MicrovisError('corrupt-file', `the file is corrupt: ${reason}.`, { cause });
}

export function truncated(part: string): MicrovisError {
  return new MicrovisError('corrupt-file', `the file is truncated: it ends before the end of ${part}.`);
}

export function unsupported(found: string, supported: string): MicrovisError {
  return new MicrovisError('unsupported', `${found}. Supported: ${supported}.`);
}

/** Call this before allocating anything whose size a file states. */
export function checkSize(what: string, byteCount: number): void {
  if (byteCount <= 2 * GB) return;
  const size = Math.ceil((byteCount / GB) * 100) / 100;
  throw new MicrovisError('too-large', `${what} needs ${size} GB, which is over the limit of 2 GB.`);
}

/** Whether the engine refused to allocate a buffer. Only the message tells this from other RangeErrors. */
export function isOutOfMemory(thrown: unknown): boolean {
  return thrown instanceof RangeError && /allocation failed|out of memory/i.test(thrown.message);
}
