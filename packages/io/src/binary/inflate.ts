import { inflateSync, unzlibSync } from 'fflate';
import { corrupt } from '../file-errors.ts';
import { viewOf } from './bytes.ts';
import { adler32 } from './checksums.ts';

/** Inflates a raw Deflate stream that must hold exactly `length` bytes. */
export function inflate(stream: Uint8Array, length: number): Uint8Array {
  return exactly(length, (out) => inflateSync(stream, { out }));
}

/** Inflates a zlib stream that must hold exactly `length` bytes, and verifies its checksum. */
export function unzlib(stream: Uint8Array, length: number): Uint8Array {
  const bytes = exactly(length, (out) => unzlibSync(stream, { out }));
  const checksum = adler32(bytes);
  const view = viewOf(stream);
  // Some writers pad the stream, and fflate does not tell where it stopped.
  for (let at = stream.length - 4; at > 0; at--) if (view.getUint32(at) === checksum) return bytes;
  throw corrupt('its compressed data fails its checksum');
}

function exactly(length: number, fill: (out: Uint8Array<ArrayBuffer>) => Uint8Array): Uint8Array {
  // fflate drops in silence what does not fit, so one spare byte is what shows an excess.
  const bytes = fill(new Uint8Array(length + 1));
  if (bytes.length === length) return bytes;
  const amount = bytes.length < length ? `only ${bytes.length} of` : 'more than';
  throw corrupt(`its compressed data holds ${amount} the ${length} bytes that its header states`);
}
