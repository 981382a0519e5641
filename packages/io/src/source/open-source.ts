import { mismatch } from '@microvis/core';
import { checkSize } from '../file-errors.ts';
import { fetchBytes } from './fetch-bytes.ts';
import { isNode, readPath } from './read-path.ts';

/** Where a file comes from: a URL, a `File` or `Blob`, its bytes, or in Node a path. */
export type FileSource = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

interface OpenedSource {
  /** What messages call it. */
  readonly name: string;
  read(signal?: AbortSignal): Promise<Uint8Array>;
}

export function openSource(source: FileSource): OpenedSource {
  if (typeof source === 'string' && source !== '') return openAddress(source);
  if (is<URL>(source, 'URL')) return openAddress(source.href);
  if (is<File>(source, 'File')) return openBlob(source, `'${source.name}'`);
  if (is<Blob>(source, 'Blob')) return openBlob(source, `a Blob of ${source.size} bytes`);
  if (ArrayBuffer.isView(source)) return openBytes(source.buffer, source.byteOffset, source.byteLength);
  if (is<ArrayBufferLike>(source, 'ArrayBuffer', 'SharedArrayBuffer')) {
    return openBytes(source, 0, source.byteLength);
  }
  throw mismatch(source, 'a URL, a File, a Blob, an ArrayBuffer or a view of one, or in Node a path');
}

// The tag, unlike `instanceof`, also knows objects from an iframe or a vm context.
function is<T>(value: unknown, ...tags: string[]): value is T {
  return tags.includes(Object.prototype.toString.call(value).slice('[object '.length, -1));
}

function openAddress(address: string): OpenedSource {
  if (isNode()) {
    const name = `'${address}'`;
    if (/^file:/i.test(address)) return { name, read: (signal) => readPath(new URL(address), signal) };
    // A scheme has two letters or more, which tells it from a Windows drive.
    const isUrl = /^(data:|blob:|[a-z][a-z\d+.-]+:\/\/)/i.test(address);
    if (!isUrl) return { name, read: (signal) => readPath(address, signal) };
  }
  return { name: `'${shortUrl(address)}'`, read: (signal) => fetchBytes(address, signal) };
}

// Messages end up in logs and on the page, and a query often holds an access token.
function shortUrl(url: string): string {
  if (/^data:/i.test(url)) return `${url.slice(0, 40)}…`;
  return url.replace(/\?.*/s, '?…').replace(/\/\/[^/]*@/, '//');
}

function openBlob(blob: Blob, name: string): OpenedSource {
  const read = async (): Promise<Uint8Array> => {
    checkSize('the file', blob.size);
    return new Uint8Array(await blob.arrayBuffer());
  };
  return { name, read };
}

function openBytes(buffer: ArrayBufferLike, offset: number, length: number): OpenedSource {
  // Always a plain Uint8Array: the `slice` of a Node Buffer shares memory where readers expect a copy.
  return { name: `${length} bytes`, read: async () => new Uint8Array(buffer, offset, length) };
}
