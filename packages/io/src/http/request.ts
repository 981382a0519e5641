import { MicrovisError } from '@microvis/core';
import { checkSize, isOutOfMemory, LastingFailure, workingLimit } from '../file-errors.ts';
import { isNode } from '../source/path-place.ts';

export interface HttpSettings {
  readonly headers?: HeadersInit;
  readonly credentials?: RequestCredentials;
  readonly maxBytes?: number;
  /** How much of a file the first request asks for. */
  readonly firstBytes: number;
}

/** Values of `firstBytes`. Most files that are wanted whole then take one request. */
export const FIRST_BYTES = { whole: 2 ** 23, lazy: 2 ** 16 };

/** Sends a GET, for a `range` such as '0-99' if one is given. Any status is an answer. */
export async function request(
  url: string,
  settings: HttpSettings,
  signal?: AbortSignal,
  range?: string,
): Promise<Response> {
  const headers = new Headers(settings.headers);
  if (range) headers.set('Range', `bytes=${range}`);
  try {
    return await fetch(url, { headers, credentials: settings.credentials, cache: cacheMode(range), signal });
  } catch (cause) {
    signal?.throwIfAborted();
    const message = `the request failed (${reasonOf(cause, url)}).${advice(url)}`;
    if (!/^https?:/i.test(url)) throw new LastingFailure(message, cause);
    throw new MicrovisError('read-failed', message, { cause });
  }
}

// Chromium's cache lets only one request for a URL through at a time, so later ranges go around it. The first is
// cached, but checked with the server: a stale start would not fit the rest.
function cacheMode(range?: string): RequestCache {
  if (!range) return 'default';
  return /^0-\d/.test(range) ? 'no-cache' : 'no-store';
}

export function checkStatus(response: Response): void {
  if (response.ok) return;
  discard(response);
  throw refusal(response);
}

export function refusal({ status, statusText }: Response): MicrovisError {
  const message = `the server answered ${`${status} ${statusText}`.trim()}.`;
  const mayPass = status >= 500 || status === 408 || status === 429;
  return mayPass ? new MicrovisError('read-failed', message) : new LastingFailure(message);
}

/** The body of a successful answer. Any other answer throws. */
export async function bodyOf(
  response: Response,
  { maxBytes }: HttpSettings,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  checkStatus(response);
  try {
    const what = response.status === 206 ? 'a part of it' : 'the file, which the server sends only whole,';
    checkSize(what, statedLength(response) ?? 0, workingLimit(maxBytes));
  } catch (tooLarge) {
    discard(response);
    throw tooLarge;
  }
  try {
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    signal?.throwIfAborted();
    if (isOutOfMemory(cause)) throw cause;
    const message = `the download broke off (${reasonOf(cause, response.url)}).`;
    throw new MicrovisError('read-failed', message, { cause });
  }
}

export function statedLength({ headers }: Response): number | undefined {
  return headers.has('Content-Length') ? Number(headers.get('Content-Length')) : undefined;
}

/** An unread body keeps its connection busy. That it may fail to close is of no consequence. */
export function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}

function reasonOf(thrown: unknown, url: string): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // Node says only 'fetch failed', and keeps the system's error as the cause.
  const reason = (thrown.cause instanceof Error && thrown.cause.message) || thrown.message;
  return url ? reason.replaceAll(url, 'the URL') : reason;
}

// A browser hides from scripts why a request failed, so the likely causes have to be listed.
function advice(url: string): string {
  if (/^blob:/i.test(url)) return ' The blob: URL may have been revoked.';
  if (isNode() || /^data:/i.test(url)) return '';
  if (/^file:/i.test(url)) {
    return ' A page cannot read file: URLs. Serve the file over HTTP, or pass a File.';
  }
  return ' Either the server cannot be reached, or it does not let this page read the file (CORS).';
}
