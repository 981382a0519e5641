import { textOf } from '../binary/bytes.ts';
import type { Folder, RandomAccess } from '../dataset.ts';
import { LastingFailure, naming } from '../file-errors.ts';
import { folderOf } from '../source/random-access.ts';
import { SharedTask } from '../tasks/shared-task.ts';
import { firstPart } from './first-part.ts';
import { httpFile } from './http-file.ts';
import { bodyOf, discard, type HttpSettings, request } from './request.ts';

/** Enough to tell a page from a shard, and often to hold an index that comes first. */
const SHARD_START = 2 ** 12;
/** Of files that are read in parts. Much of it is used only where the server ignores Range. */
const KEPT_BYTES = 2 ** 28;
const KEPT_FILES = 1024;

/** The files under `root`, each asked for with the query that `root` has. */
export function httpFolder(root: URL, settings: HttpSettings): Folder {
  const kept = new Map<string, { task: SharedTask<RandomAccess | undefined>; bytes: number }>();

  function urlOf(path: string): string {
    const url = new URL(root);
    url.pathname = `${root.pathname.replace(/\/+$/, '')}/${path.split('/').map(encodeURIComponent).join('/')}`;
    return url.href;
  }

  async function read(path: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const response = await request(urlOf(path), settings, signal);
    if (response.status === 404) return void discard(response);
    const bytes = await bodyOf(response, settings, signal);
    return isFallbackPage(response, bytes) ? undefined : bytes;
  }

  async function open(path: string, signal: AbortSignal): Promise<RandomAccess | undefined> {
    const first = await firstPart(urlOf(path), { ...settings, firstBytes: SHARD_START }, signal);
    if ('missing' in first || isFallbackPage(first.response, first.bytes)) return undefined;
    const entry = kept.get(path);
    if (entry) entry.bytes = first.bytes.length;
    dropOldest(path);
    return httpFile(urlOf(path), first, settings);
  }

  function dropOldest(spared: string): void {
    let total = [...kept.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [path, { bytes }] of kept) {
      if (total <= KEPT_BYTES && kept.size <= KEPT_FILES) return;
      if (path !== spared && kept.delete(path)) total -= bytes;
    }
  }

  // A shard's size comes from a first request, as several servers answer a range from the end wrongly.
  const inParts = folderOf((path, signal) => {
    let entry = kept.get(path);
    if (!entry || entry.task.hasFailed)
      entry = { task: new SharedTask((shared) => open(path, shared)), bytes: 0 };
    kept.delete(path);
    kept.set(path, entry);
    return entry.task.join(signal);
  });

  return {
    read: (path, signal) => naming(`'${path}'`, signal, () => read(path, signal)),
    readPart: (path, offset, length, signal) =>
      naming(`'${path}'`, signal, () => inParts.readPart(path, offset, length, signal)),
  };
}

/** Whether this is the index page that a development server sends for any missing file. */
function isFallbackPage({ headers, redirected }: Response, bytes: Uint8Array): boolean {
  if (!/^text\/html/i.test(headers.get('Content-Type') ?? '')) return false;
  const start = textOf(bytes.subarray(0, 256).filter((byte) => byte < 128));
  if (!/^\s*<(!doctype|!--|html|head|body|script|meta|link|title|div)/i.test(start)) return false;
  // Taken for a missing chunk, a login page would be drawn as the fill value.
  if (redirected) throw new LastingFailure('the server redirected to an HTML page, perhaps to log in.');
  return true;
}
