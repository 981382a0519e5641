import { MicrovisError } from '@microvis/core';
import { Gunzip } from 'fflate';
import { concat, viewOf } from '../binary/bytes.ts';
import { crc32 } from '../binary/checksums.ts';
import type { RandomAccess } from '../dataset.ts';
import { checkSize, corrupt, isOutOfMemory, truncated } from '../file-errors.ts';

/** The most that Deflate can expand its input. */
const MOST_RATIO = 1032;
/** What may follow the data, in bytes. It has to be kept, as the checksum covers it. */
const MOST_EXCESS = 2 ** 20;
const TRAILER = 8;

/** The first `length` bytes of a gzipped file's content, or all of it if it is shorter. They are not verified. */
export async function gunzipStart(
  file: RandomAccess,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let count = 0;
  const stream = new Gunzip((part) => {
    parts.push(part);
    count += part.length;
  });
  // Small steps, so that little is inflated beyond what is wanted.
  for (let at = 0, step = 1024; at < file.size && count < length; at += step, step *= 2) {
    const bytes = await file.read(at, Math.min(step, file.size - at), signal);
    try {
      push(stream, bytes);
    } catch (thrown) {
      // What follows a whole member may be padding, which is for `gunzipAll` to judge.
      if (count === 0) throw thrown;
      break;
    }
  }
  return concat(parts).subarray(0, length);
}

/** The content of a gzipped file that must hold at least `length` bytes, verified. */
export async function gunzipAll(
  file: RandomAccess,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  checkSize('its gzipped data, which cannot be read in parts,', length);
  if (length > file.size * MOST_RATIO) throw truncated('its data');
  const packed = await file.read(0, file.size, signal);
  const content = new Uint8Array(length + MOST_EXCESS);
  let count = 0;
  let memberStart = 0;
  const stream = new Gunzip((part) => {
    if (count + part.length > content.length) throw corrupt('it holds far more data than its header states');
    content.set(part, count);
    count += part.length;
  });
  /** fflate verifies nothing. The member's trailer must end between `first` and `last`. */
  const verifyMember = (first: number, last: number): void => {
    const member = content.subarray(memberStart, count);
    const checksum = crc32(member);
    const view = viewOf(packed);
    memberStart = count;
    for (let at = first - TRAILER; at <= last - TRAILER; at++) {
      if (view.getUint32(at, true) === checksum && view.getUint32(at + 4, true) === member.length) return;
    }
    throw corrupt('its compressed data fails its checksum, and so is damaged or truncated');
  };
  // bgzip and some parallel compressors write many members, one after another.
  stream.onmember = (start) => verifyMember(start, start);

  // gzip allows padding with zeros, which fflate would take for a damaged member.
  const end = packed.findLastIndex((byte) => byte !== 0) + 1;
  for (let at = 0; at < end; at += 2 ** 15) push(stream, packed.subarray(at, Math.min(at + 2 ** 15, end)));
  if (count < length) throw truncated('its data');
  verifyMember(end, Math.min(end + TRAILER + 1, packed.length));
  return content;
}

function push(stream: Gunzip, bytes: Uint8Array): void {
  try {
    stream.push(bytes);
  } catch (thrown) {
    if (thrown instanceof MicrovisError || isOutOfMemory(thrown)) throw thrown;
    throw corrupt('its compressed data is damaged', thrown);
  }
}
