import { mayPass } from '../file-errors.ts';
import { bodyOf, checkStatus, discard, type HttpSettings, request, statedLength } from './request.ts';

/** Up to this size, a whole download costs less than finding out why a range failed. */
const SMALL_FILE = 2 ** 22;

export interface FirstPart {
  /** The whole file, if it is short or the server gives no usable ranges. */
  readonly bytes: Uint8Array;
  /** Of the file. */
  readonly size: number;
  readonly response: Response;
}

/** `missing` is the answer that said there is no such file. */
type Outcome = FirstPart | { readonly missing: Response };

/** The start of a file and its size, from whatever the server makes of a request for a range. */
export async function firstPart(url: string, settings: HttpSettings, signal?: AbortSignal): Promise<Outcome> {
  const get = (range?: string): Promise<Response> => request(url, settings, signal, range);
  const getStart = (): Promise<Response | undefined> =>
    get(`0-${settings.firstBytes - 1}`).catch(unlessLasting);

  async function whole(response: Response): Promise<Outcome> {
    if (response.status === 404) {
      discard(response);
      return { missing: response };
    }
    const bytes = await bodyOf(response, settings, signal);
    return { bytes, size: bytes.length, response };
  }

  /** Undefined where ranges turn out to be of no use. */
  async function ranged(response: Response): Promise<Outcome | undefined> {
    // 416 is the answer for an empty file, and from some servers for any that is shorter than the range.
    if (response.status === 416 || (response.status === 206 && isEncoded(response))) {
      discard(response);
      return undefined;
    }
    if (response.status !== 206) return whole(response);
    const bytes = await bodyOf(response, settings, signal);
    // Under CORS, only this shows that the range was one of compressed bytes.
    if (bytes.length !== (statedLength(response) ?? bytes.length)) return undefined;
    const size =
      contentRange(response)?.size ?? (bytes.length < settings.firstBytes ? bytes.length : await askSize());
    return size === undefined ? undefined : { bytes, size, response };
  }

  // Content-Range is hidden under CORS unless the server exposes it, but Content-Length never is. A signed URL
  // refuses HEAD, and the open range keeps the server from compressing.
  async function askSize(): Promise<number | undefined> {
    const response = await get('0-');
    checkStatus(response);
    discard(response);
    return statedLength(response);
  }

  const first = await getStart();
  if (first) return (await ranged(first)) ?? whole(await get());

  // A browser gives the same failure for a lost connection, a refused Range header and a compressed range.
  const plain = await get();
  if (!plain.ok || (statedLength(plain) ?? 0) <= SMALL_FILE) return whole(plain);
  discard(plain);
  const second = await getStart();
  return (second && (await ranged(second))) ?? whole(await get());
}

/** What Content-Range says, if the page may see it. */
export function contentRange({ headers }: Response): { start: number; size?: number } | undefined {
  const found = /^bytes (\d+)-\d+\/(\d+)?/.exec(headers.get('Content-Range') ?? '');
  return found ? { start: Number(found[1]), size: found[2] ? Number(found[2]) : undefined } : undefined;
}

function isEncoded({ headers }: Response): boolean {
  return /gzip|deflate|br|zstd/i.test(headers.get('Content-Encoding') ?? '');
}

function unlessLasting(thrown: unknown): undefined {
  if (!mayPass(thrown)) throw thrown;
}
