import { ascii, concat, hasBytes, textOf, viewOf } from '../binary/bytes.ts';
import { crc32 } from '../binary/checksums.ts';
import { corrupt, truncated, unsupported } from '../file-errors.ts';

export const SIGNATURE = [0x89, ...ascii('PNG\r\n\x1a\n')];

/** The chunks that the pixels depend on. */
export interface Chunks {
  header: Uint8Array;
  palette?: Uint8Array;
  transparency?: Uint8Array;
  /** All IDAT chunks, joined. */
  stream: Uint8Array;
}

/** Walks a PNG file to its end, and verifies the checksum of every chunk. */
export function readChunks(bytes: Uint8Array): Chunks {
  if (bytes.length < SIGNATURE.length) throw truncated('its signature');
  if (!hasBytes(bytes, SIGNATURE)) throw corrupt('its signature is damaged, as by a transfer in text mode');
  const view = viewOf(bytes);
  const found: Record<string, Uint8Array[]> = { IHDR: [], PLTE: [], tRNS: [], IDAT: [], IEND: [] };
  for (let at = SIGNATURE.length; found.IEND!.length === 0; ) {
    if (at + 8 > bytes.length) throw truncated('its chunks');
    const type = textOf(bytes.subarray(at + 4, at + 8));
    if (!/^[a-z]{4}$/i.test(type)) throw corrupt(`no chunk starts at byte ${at}`);
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw truncated(`its ${type} chunk`);
    if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw corrupt(`its ${type} chunk fails its checksum`);
    }
    // A capital marks a chunk without which the pixels cannot be understood, such as Apple's CgBI.
    if (!found[type] && /^[A-Z]/.test(type)) throw unsupported(`it has a ${type} chunk`, 'standard PNG');
    found[type]?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  const single = (type: string): Uint8Array | undefined => {
    if (found[type]!.length > 1) throw corrupt(`it has more than one ${type} chunk`);
    return found[type]![0];
  };
  const header = single('IHDR');
  if (!header) throw corrupt('it has no IHDR chunk');
  if (found.IDAT!.length === 0) throw corrupt('it has no IDAT chunk');
  return { header, palette: single('PLTE'), transparency: single('tRNS'), stream: concat(found.IDAT!) };
}
