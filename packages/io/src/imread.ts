import { asMicrovisError, checkNames, MicrovisError, mismatch, type NDArray } from '@microvis/core';
import { corrupt, isOutOfMemory } from './file-errors.ts';
import { findFormat } from './formats.ts';
import { type FileSource, openSource } from './source/open-source.ts';

export interface ImreadOptions {
  /** The name of the array to read from an NPZ file. By default, the first. */
  key?: string;
  /** Cancels the read, which then rejects with the signal's reason, as `fetch` does. */
  signal?: AbortSignal;
}

/**
 * Reads a whole PNG, JPEG, NPY or NPZ file, with its values as stored and packed in C order.
 * The format is told from the content.
 *
 * @example
 * imshow(await imread('camera.png'));
 * const labels = await imread(file, { key: 'labels' });
 */
export async function imread(source: FileSource, options: ImreadOptions = {}): Promise<NDArray> {
  let subject = 'imread';
  let signal: AbortSignal | undefined;
  try {
    const file = openSource(source);
    subject = `imread(${file.name})`;
    checkOptions(options);
    signal = options.signal;
    signal?.throwIfAborted();
    return await decode(await file.read(signal), options);
  } catch (thrown) {
    signal?.throwIfAborted();
    const { code, message, cause } = isOutOfMemory(thrown)
      ? new MicrovisError('too-large', 'there is not enough memory to read it.', { cause: thrown })
      : asMicrovisError(thrown, 'read-failed', 'it could not be read');
    throw new MicrovisError(code, `${subject}: ${message}`, cause === undefined ? undefined : { cause });
  }
}

async function decode(bytes: Uint8Array, options: ImreadOptions): Promise<NDArray> {
  const format = findFormat(bytes);
  if (options.key !== undefined && !format.hasKeys) {
    throw mismatch(options.key, `no \`key\`, as a file in ${format.name} format holds one array`);
  }
  const reader = await format.load().catch((thrown) => {
    throw asMicrovisError(thrown, 'read-failed', `the ${format.name} reader could not be loaded`);
  });
  options.signal?.throwIfAborted();
  try {
    return await reader.read(bytes, options);
  } catch (thrown) {
    if (thrown instanceof MicrovisError || isOutOfMemory(thrown)) throw thrown;
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    throw corrupt(`it does not decode as ${format.name} (${reason})`, thrown);
  }
}

function checkOptions(options: ImreadOptions): void {
  if (typeof options !== 'object' || options === null) throw mismatch(options, 'options: { key, signal }');
  checkNames('option', Object.keys(options), ['key', 'signal']);
  const { key, signal } = options;
  if (key !== undefined && typeof key !== 'string') throw mismatch(key, '`key` to be a string');
  if (signal != null && typeof signal.throwIfAborted !== 'function') {
    throw mismatch(signal, '`signal` to be an AbortSignal');
  }
}
