import { checkNames, MicrovisError, mismatch } from '@microvis/core';

/** The options of `imread` and `readNodes`. */
export interface ImreadOptions {
  /** The array to read from an NPZ, TIFF or Zarr that holds several. An unknown key is an error that lists them. */
  key?: string;
  /** The most bytes that an array which is read whole may take. By default 2 GB. */
  maxBytes?: number;
  /** Sent with every request, such as `{ Authorization: 'Bearer …' }`. */
  headers?: HeadersInit;
  /** Whether requests carry cookies, as for `fetch`. */
  credentials?: RequestCredentials;
  /** Cancels the call, which then rejects with the signal's reason, as `fetch` does. */
  signal?: AbortSignal;
}

const NAMES = ['key', 'maxBytes', 'headers', 'credentials', 'signal'];

/** A checked copy, which later changes to the caller's objects do not reach. */
export function parseOptions(options: ImreadOptions): ImreadOptions {
  if (typeof options !== 'object' || options === null)
    throw mismatch(options, `options: { ${NAMES.join(', ')} }`);
  checkNames('option', Object.keys(options), NAMES);
  const { key, maxBytes, headers, credentials, signal } = options;
  if (key !== undefined && typeof key !== 'string') throw mismatch(key, '`key` to be a string');
  if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes > 0)) {
    throw mismatch(maxBytes, '`maxBytes` to be a number above 0');
  }
  if (credentials !== undefined && !['omit', 'same-origin', 'include'].includes(credentials)) {
    throw mismatch(credentials, "`credentials` to be 'omit', 'same-origin' or 'include'");
  }
  if (signal != null && typeof signal.throwIfAborted !== 'function') {
    throw mismatch(signal, '`signal` to be an AbortSignal');
  }
  return {
    key,
    maxBytes,
    credentials,
    signal,
    headers: headers === undefined ? undefined : copyHeaders(headers),
  };
}

function copyHeaders(headers: HeadersInit): Headers {
  try {
    return new Headers(headers);
  } catch {
    // They are not quoted, as they often hold a secret.
    throw new MicrovisError('invalid-value', '`headers` must be valid names and values of HTTP headers.');
  }
}
