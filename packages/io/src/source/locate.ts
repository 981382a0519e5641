import { mismatch } from '@microvis/core';
import { FIRST_BYTES, type HttpSettings } from '../http/request.ts';
import { urlPlace } from '../http/url-place.ts';
import { blobPlace } from './blob-place.ts';
import { directoryHandlePlace, fileHandlePlace, fileTreePlace } from './chosen-folder.ts';
import { isNode, pathPlace } from './path-place.ts';
import type { Place } from './place.ts';
import { bytesFile } from './random-access.ts';

type OneSource = string | URL | Blob | ArrayBufferLike | ArrayBufferView | FileSystemHandle;

/**
 * Where an image comes from: a URL, a `File` or `Blob`, bytes, a file or directory handle, or in Node a path.
 * A list, such as the `files` of an input, is the planes of a stack or the contents of a chosen folder.
 */
export type FileSource = OneSource | readonly OneSource[] | FileList;

const ACCEPTED =
  'a URL, a File, a Blob, an ArrayBuffer or a view of one, a file or directory handle, in Node a path, or a list of these';

export function locate(source: FileSource, settings: HttpSettings): Place {
  if (!Array.isArray(source) && !is<FileList>(source, 'FileList')) return locateOne(source, settings);
  const items = Array.from<unknown>(source);
  if (items.length === 0) throw mismatch(items, 'at least one file');
  if (items.every((item): item is File => is<File>(item, 'File') && Boolean(item.webkitRelativePath))) {
    return fileTreePlace(items);
  }
  if (items.length === 1) return locateOne(items[0], settings);
  const members = items.map((item) => locateOne(item, { ...settings, firstBytes: FIRST_BYTES.whole }));
  return { label: `${members.length} files`, open: async () => ({ members }) };
}

function locateOne(source: unknown, settings: HttpSettings): Place {
  if (typeof source === 'string' && source !== '') return locateAddress(source, settings);
  if (is<URL>(source, 'URL')) return locateAddress(source.href, settings);
  if (is<File>(source, 'File')) return blobPlace(source, source.name);
  if (is<Blob>(source, 'Blob')) return blobPlace(source);
  if (is<FileSystemFileHandle>(source, 'FileSystemFileHandle')) return fileHandlePlace(source);
  if (is<FileSystemDirectoryHandle>(source, 'FileSystemDirectoryHandle')) return directoryHandlePlace(source);
  if (ArrayBuffer.isView(source)) return bytesPlace(source.buffer, source.byteOffset, source.byteLength);
  if (is<ArrayBufferLike>(source, 'ArrayBuffer', 'SharedArrayBuffer')) {
    return bytesPlace(source, 0, source.byteLength);
  }
  throw mismatch(source, ACCEPTED);
}

// The tag, unlike `instanceof`, also knows objects from an iframe or a vm context.
function is<T>(value: unknown, ...tags: string[]): value is T {
  return tags.includes(Object.prototype.toString.call(value).slice('[object '.length, -1));
}

function locateAddress(address: string, settings: HttpSettings): Place {
  // A scheme has two letters or more, which tells it from a Windows drive.
  const isUrl = /^(?!file:)(data:|blob:|[a-z][a-z\d+.-]+:\/\/)/i.test(address);
  return isNode() && !isUrl ? pathPlace(address) : urlPlace(address, settings);
}

function bytesPlace(buffer: ArrayBufferLike, offset: number, length: number): Place {
  // Always a plain Uint8Array: the `slice` of a Node Buffer shares memory where readers expect a copy.
  const open = async () => ({ file: bytesFile(new Uint8Array(buffer, offset, length)) });
  return { label: `${length} bytes`, open };
}
