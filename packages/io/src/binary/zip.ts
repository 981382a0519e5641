// fflate's `unzipSync` verifies neither checksums nor sizes, so the archive's structure is read here.
import { checkSize, corrupt, truncated, unsupported } from '../file-errors.ts';
import { hasText, viewOf } from './bytes.ts';
import { crc32 } from './checksums.ts';
import { inflate } from './inflate.ts';

export interface ZipEntry {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  storedSize: number;
  /** The position of its local header. */
  start: number;
}

const STORED = 0;
const DEFLATED = 8;
const otherMethods: Record<number, string> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard' };

/** The entries of the archive's directory, in its order. */
export function listEntries(zip: Uint8Array): ZipEntry[] {
  const view = viewOf(zip);
  const { start, end } = findDirectory(zip);
  const entries: ZipEntry[] = [];
  for (let at = start; at < end; ) {
    if (!hasText(zip, 'PK\x01\x02', at)) throw corrupt('its ZIP directory is damaged');
    const extraStart = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = extraStart + view.getUint16(at + 30, true);
    const wide = zip64Values(zip.subarray(extraStart, extraEnd));
    // The zip64 field holds only the values that are marked as too large, in the order they are read below.
    const field = (offset: number): number => {
      const value = view.getUint32(at + offset, true);
      return value === 0xffffffff ? (wide.shift() ?? value) : value;
    };
    entries.push({
      // A copy, as browsers decode no text from a SharedArrayBuffer.
      name: new TextDecoder().decode(zip.slice(at + 46, extraStart)),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      size: field(24),
      storedSize: field(20),
      start: field(42),
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

/** The content of one entry, verified. It is a view of `zip` if the entry is not compressed. */
export function extract(zip: Uint8Array, entry: ZipEntry, maxBytes?: number): Uint8Array {
  const { method, start } = entry;
  if (entry.encrypted) throw unsupported('it is encrypted', 'archives with no password');
  if (method !== STORED && method !== DEFLATED) {
    const name = otherMethods[method] ?? `method ${method}`;
    throw unsupported(`it is compressed with ${name}`, 'Deflate, or no compression');
  }
  checkSize('it', entry.size, maxBytes);
  if (!hasText(zip, 'PK\x03\x04', start)) throw corrupt('an entry is not where the ZIP directory says');
  const view = viewOf(zip);
  const dataStart = start + 30 + view.getUint16(start + 26, true) + view.getUint16(start + 28, true);
  const stored = zip.subarray(dataStart, dataStart + entry.storedSize);
  const content = method === STORED ? stored : inflate(stored, entry.size);
  if (crc32(content) !== entry.checksum) throw corrupt('the data fails its checksum');
  return content;
}

function findDirectory(zip: Uint8Array): { start: number; end: number } {
  const view = viewOf(zip);
  // A comment of up to 65,535 bytes may follow the last record.
  for (let at = zip.length - 22; at >= Math.max(0, zip.length - 22 - 0xffff); at--) {
    if (zip[at] !== 0x50 || !hasText(zip, 'PK\x05\x06', at)) continue;
    if (at >= 20 && hasText(zip, 'PK\x06\x07', at - 20)) {
      const record = uint64(view, at - 12);
      if (!hasText(zip, 'PK\x06\x06', record)) throw corrupt('its zip64 record is damaged');
      const start = uint64(view, record + 48);
      if (start + uint64(view, record + 40) === record) return { start, end: record };
    } else {
      const start = view.getUint32(at + 16, true);
      // The signature can occur by chance in an array; the true record follows the directory that it describes.
      if (start + view.getUint32(at + 12, true) === at) return { start, end: at };
    }
  }
  throw truncated('its ZIP directory');
}

function zip64Values(extra: Uint8Array): number[] {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    return Array.from({ length: view.getUint16(at + 2, true) >> 3 }, (_, i) => uint64(view, at + 4 + 8 * i));
  }
  return [];
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
