import { corrupt, unsupported } from '../../file-errors.ts';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

// Every string of the table has already been written out, so an entry is only a place in the output.
const starts = new Uint32Array(TABLE_SIZE);
const lengths = new Uint16Array(TABLE_SIZE);

/** Decodes TIFF's LZW into `out`, and gives how many bytes the stream held: Infinity if more than fit. */
export function decodeLzw(stream: Uint8Array, out: Uint8Array): number {
  if (stream[0] === 0 && stream[1]! & 1) {
    throw unsupported('it is compressed with the LZW of before TIFF 5', 'the LZW of TIFF 5 and 6');
  }
  let free = FIRST_FREE;
  let width = 9;
  let held = 0;
  let heldBits = 0;
  let from = 0;
  let to = 0;
  let previous = 0;
  for (;;) {
    for (; heldBits < width; heldBits += 8) {
      if (from === stream.length) return to;
      held = (held << 8) | stream[from++]!;
    }
    heldBits -= width;
    const code = (held >>> heldBits) & ((1 << width) - 1);
    if (code === END) return to;
    if (code === CLEAR) {
      free = FIRST_FREE;
      width = 9;
      previous = 0;
      continue;
    }
    // Some writers leave out the end code, or give it the wrong width.
    if (to === out.length) return stream.length - from <= 2 ? to : Infinity;
    if (previous > 0 && free < TABLE_SIZE) {
      starts[free] = to - previous;
      lengths[free++] = previous + 1;
      // TIFF widens its codes one entry sooner than it has to.
      if (free === (1 << width) - 1 && width < 12) width++;
    }
    if (code < CLEAR) {
      out[to++] = code;
      previous = 1;
      continue;
    }
    if (code >= free) throw corrupt('its LZW data holds an invalid code');
    previous = lengths[code]!;
    if (to + previous > out.length) return Infinity;
    // Byte by byte, as the newest string ends with the first byte of its own copy.
    for (let at = starts[code]!, end = at + previous; at < end; ) out[to++] = out[at++]!;
  }
}
