import { LastingFailure } from '../file-errors.ts';
import { unescaped } from '../source/path-place.ts';
import type { Found, Place } from '../source/place.ts';
import { bytesFile } from '../source/random-access.ts';
import { firstPart } from './first-part.ts';
import { httpFile } from './http-file.ts';
import { httpFolder } from './http-folder.ts';
import { bodyOf, type HttpSettings, refusal, request } from './request.ts';

export function urlPlace(address: string, settings: HttpSettings): Place {
  const label = `'${shortUrl(address)}'`;
  const url = resolve(address);
  if (!url) return { label, open: () => Promise.reject(new LastingFailure('it is not a valid URL.')) };
  const { href } = url;

  async function openWhole(signal?: AbortSignal): Promise<Found> {
    return { file: bytesFile(await bodyOf(await request(href, settings, signal), settings, signal)) };
  }
  if (!/^https?:/.test(href)) return { label, open: openWhole };

  async function open(signal?: AbortSignal): Promise<Found> {
    const first = await firstPart(href, settings, signal);
    if ('missing' in first) throw refusal(first.missing);
    return { file: httpFile(href, first, settings) };
  }
  // The name only decides what is tried first. People also paste the address of a Zarr's metadata.
  const root = new URL(url);
  root.pathname = url.pathname.replace(/\/(zarr\.json|\.zattrs|\.zarray|\.zgroup)$/, '/');
  const asFolder = { folder: httpFolder(root, settings), isLikely: /\.zarr(\/|$)|\/$/i.test(root.pathname) };
  return { label, path: unescaped(root.pathname), asFolder, open };
}

// Resolved once, as a page's own address may change while a lazy image is still being read.
function resolve(address: string): URL | undefined {
  try {
    return new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    return undefined;
  }
}

// Messages end up in logs and on the page, and a query often holds an access token.
function shortUrl(url: string): string {
  if (/^data:/i.test(url)) return `${url.slice(0, 40)}…`;
  return url.replace(/\?.*/s, '?…').replace(/\/\/[^/]*@/, '//');
}
