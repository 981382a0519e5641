import { asMicrovisError, MicrovisError } from '@microvis/core';

const MB = 2 ** 20;
const GB = 2 ** 30;
const MAX_BYTES = 2 * GB;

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
export function checkSize(what: string, byteCount: number, limit = MAX_BYTES): void {
  if (byteCount <= limit) return;
  const message = `${what} needs ${sizeText(byteCount)}, which is over the limit of ${sizeText(limit)}.`;
  throw new MicrovisError('too-large', message);
}

/** For memory other than the result, such as the file itself. A low `maxBytes` limits only the result. */
export function workingLimit(maxBytes = MAX_BYTES): number {
  return Math.max(maxBytes, MAX_BYTES);
}

function sizeText(bytes: number): string {
  if (bytes < MB) return `${bytes} bytes`;
  const [unit, name] = bytes < GB ? [MB, 'MB'] : [GB, 'GB'];
  return `${Math.ceil((bytes / unit) * 100) / 100} ${name}`;
}

/** Whether the engine refused to allocate a buffer. Only the message tells this from other RangeErrors. */
export function isOutOfMemory(thrown: unknown): boolean {
  return thrown instanceof RangeError && /allocation failed|out of memory/i.test(thrown.message);
}

/** A failure to read that would only happen again, such as a missing path. */
export class LastingFailure extends MicrovisError {
  constructor(message: string, cause?: unknown) {
    super('read-failed', message, cause === undefined ? undefined : { cause });
  }
}

export function mayPass(thrown: unknown): boolean {
  return (
    thrown instanceof MicrovisError && thrown.code === 'read-failed' && !(thrown instanceof LastingFailure)
  );
}

/** Runs `work`, and puts `subject` before the message of any failure. An abort passes through as it is. */
export async function naming<T>(
  subject: string,
  signal: AbortSignal | undefined,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    signal?.throwIfAborted();
    return await work();
  } catch (thrown) {
    signal?.throwIfAborted();
    const { code, message, cause } = isOutOfMemory(thrown)
      ? outOfMemory(thrown)
      : asMicrovisError(thrown, 'read-failed', 'it could not be read');
    if (code === 'read-failed' && !mayPass(thrown)) throw new LastingFailure(`${subject}: ${message}`, cause);
    throw new MicrovisError(code, `${subject}: ${message}`, cause === undefined ? undefined : { cause });
  }
}

/** Runs a reader. Whatever it trips over without an error of its own is taken for damage to the file. */
export async function decoding<T>(
  format: string,
  signal: AbortSignal | undefined,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    signal?.throwIfAborted();
    if (thrown instanceof MicrovisError) throw thrown;
    if (isOutOfMemory(thrown)) throw outOfMemory(thrown);
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    throw corrupt(`it does not decode as ${format} (${reason})`, thrown);
  }
}

function outOfMemory(cause: unknown): MicrovisError {
  return new MicrovisError('too-large', 'there is not enough memory to read it.', { cause });
}
