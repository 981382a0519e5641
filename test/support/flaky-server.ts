import { readFile } from 'node:fs/promises';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

export interface SeenRequest {
  /** Decoded, with no leading slash and no query. */
  path: string;
  query: string;
  headers: IncomingHttpHeaders;
  /** 1 for the first request of this path, 2 for the second, and so on. */
  attempt: number;
  /** Bytes of the file that were sent. */
  sent: number;
  /** Whether the client hung up before the answer was complete. */
  cancelled: boolean;
}

/** How one request is mistreated. */
export interface Fault {
  /** In milliseconds, before anything else happens. */
  delay?: number;
  /** Answers with this status, and no file. */
  status?: number;
  /** Breaks the connection before the headers, or halfway through the body. */
  drop?: 'at-once' | 'midway';
  ignoreRange?: boolean;
  /** Leaves out Content-Range, which is how a page sees a server that does not expose it. */
  hideRange?: boolean;
  /** Serves the file as object stores do one that was uploaded gzipped: ranges count the gzipped bytes. */
  gzip?: boolean;
  noCors?: boolean;
  /** Answers a missing file with an HTML page and status 200, as development servers do. */
  indexPage?: boolean;
}

export interface FlakyServer {
  /** With no slash at the end. */
  url: string;
  requests: SeenRequest[];
  /** The most requests that were open at one time. */
  mostAtOnce: number;
  /** Can be replaced at any time. */
  fault: (request: SeenRequest) => Fault | undefined | false;
}

/**
 * Serves a folder, or files by path, on loopback until the running test ends. It knows Range and allows CORS.
 *
 * @example
 * const server = await flakyServer(folder, ({ path, attempt }) => path === '0/0' && attempt < 3 && { status: 500 });
 */
export async function flakyServer(
  files: string | Record<string, Uint8Array | string>,
  fault: FlakyServer['fault'] = () => undefined,
): Promise<FlakyServer> {
  const state: FlakyServer = { url: '', requests: [], mostAtOnce: 0, fault };
  const load = async (path: string): Promise<Buffer | undefined> => {
    if (typeof files === 'string') return readFile(join(files, join('/', path))).catch(() => undefined);
    return Object.hasOwn(files, path) ? Buffer.from(files[path]!) : undefined;
  };
  let open = 0;

  const server = createServer(async ({ url, method, headers }, response) => {
    const cors = {
      'Access-Control-Allow-Origin': headers.origin ?? '*',
      'Access-Control-Allow-Credentials': 'true',
      'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? '',
    };
    if (method === 'OPTIONS') return response.writeHead(204, cors).end();

    const { pathname, search } = new URL(url!, state.url);
    const path = decodeURIComponent(pathname.slice(1));
    const attempt = state.requests.filter((earlier) => earlier.path === path).length + 1;
    const seen = { path, query: search, headers, attempt, sent: 0, cancelled: false };
    state.requests.push(seen);
    state.mostAtOnce = Math.max(state.mostAtOnce, ++open);
    const wrong = state.fault(seen) || {};
    response.on('close', () => {
      open--;
      seen.cancelled = !response.writableFinished && !wrong.drop;
    });

    if (wrong.delay) await new Promise((resolve) => setTimeout(resolve, wrong.delay));
    if (wrong.drop === 'at-once' || seen.cancelled) return response.destroy();
    const sent: OutgoingHttpHeaders = { 'Cache-Control': 'no-store', ...(wrong.noCors ? {} : cors) };
    if (wrong.status) return response.writeHead(wrong.status, sent).end();
    let body = await load(path);
    if (!body && !wrong.indexPage) return response.writeHead(404, sent).end();
    sent['Content-Type'] = body ? 'application/octet-stream' : 'text/html';
    body ??= Buffer.from('<!doctype html><title>Index</title>');
    if (wrong.gzip) [body, sent['Content-Encoding']] = [gzipSync(body), 'gzip'];

    const range = wrong.ignoreRange ? null : /^bytes=(\d*)-(\d*)$/.exec(headers.range ?? '');
    if (range) {
      const start = range[1] ? Number(range[1]) : Math.max(0, body.length - Number(range[2]));
      const end = Math.min(body.length, range[1] && range[2] ? Number(range[2]) + 1 : Infinity);
      if (start >= end) return response.writeHead(416, sent).end();
      if (!wrong.hideRange) sent['Content-Range'] = `bytes ${start}-${end - 1}/${body.length}`;
      sent['Access-Control-Expose-Headers'] = 'Content-Range';
      body = body.subarray(start, end);
    }
    response.writeHead(range ? 206 : 200, { ...sent, 'Content-Length': body.length });
    if (wrong.drop) return response.write(body.subarray(0, body.length >> 1), () => response.destroy());
    seen.sent = body.length;
    response.end(body);
  });

  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return state;
}
