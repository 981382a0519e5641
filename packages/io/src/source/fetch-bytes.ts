import { MicrovisError } from '@microvis/core';
import { checkSize, isOutOfMemory } from '../file-errors.ts';
import { isNode } from './read-path.ts';

export async function fetchBytes(url: string, signal?: AbortSignal): Promise<Uint8Array> {
  const response = await fetch(url, { signal }).catch((cause) => {
    const message = `the request failed (${reasonOf(cause, url)}).${advice(url)}`;
    throw new MicrovisError('read-failed', message, { cause });
  });
  try {
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim();
      throw new MicrovisError('read-failed', `the server answered ${status}.`);
    }
    checkSize('the file', Number(response.headers.get('Content-Length')) || 0);
  } catch (refusal) {
    // An unread body keeps its connection busy. That it may fail to close adds nothing to the refusal.
    response.body?.cancel().catch(() => {});
    throw refusal;
  }
  const buffer = await response.arrayBuffer().catch((cause) => {
    if (isOutOfMemory(cause)) throw cause;
    throw new MicrovisError('read-failed', `the download broke off (${reasonOf(cause, url)}).`, { cause });
  });
  return new Uint8Array(buffer);
}

function reasonOf(thrown: unknown, url: string): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // Node says only 'fetch failed', and keeps the system's error as the cause.
  const reason = (thrown.cause instanceof Error && thrown.cause.message) || thrown.message;
  return reason.replaceAll(url, 'the URL');
}

// A browser hides from scripts why a request failed, so the likely causes have to be listed.
function advice(url: string): string {
  if (/^blob:/i.test(url)) return ' The blob: URL may have been revoked.';
  if (isNode() || /^data:/i.test(url)) return '';
  if (/^file:/i.test(url) || (globalThis.location?.protocol === 'file:' && !/^https?:/i.test(url))) {
    return ' A page cannot read file: URLs. Serve the file over HTTP, or pass a File.';
  }
  return ' Either the server cannot be reached, or it does not let this page read the file (CORS).';
}
