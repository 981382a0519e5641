import { allocate, type TypedArray } from '@microvis/core';
import { widenHalves } from '../../binary/float16.ts';
import { type Page, rowBytes, samplesPerSegment } from '../structure/page.ts';
import { SampleFormat } from '../structure/tags.ts';
import { undoDifferences, undoFloatPredictor } from './predictors.ts';
import { dtypeOf } from './support.ts';

/** The values of the first `rows` rows of a decompressed segment. `stored` is left as it is. */
export function toSamples(stored: Uint8Array, rows: number, page: Page): TypedArray {
  const dtype = dtypeOf(page)!;
  const step = samplesPerSegment(page);
  const rowLength = page.segmentWidth * step;
  const values = allocate(dtype === 'float16' ? 'uint16' : dtype, rows * rowLength);
  const size = values.BYTES_PER_ELEMENT;
  if (page.bits !== 8 * size) {
    unpackBits(stored, values, rowLength, page);
    return values;
  }
  // Typed arrays are little-endian on every platform that has WebGL2.
  const bytes = new Uint8Array(values.buffer);
  if (page.predictor === 3) {
    undoFloatPredictor(stored, bytes, rowLength, step, size);
  } else if (page.directory.file.littleEndian || size === 1) {
    bytes.set(stored.subarray(0, bytes.length));
  } else {
    for (let i = 0; i < bytes.length; i++) bytes[i] = stored[i ^ (size - 1)]!;
  }
  if (page.predictor === 2) undoDifferences(values.buffer, rowLength, step, size);
  return dtype === 'float16' ? widenHalves(new Uint16Array(values.buffer)) : values;
}

/** Samples of odd sizes are packed from the highest bit down, in either byte order; all but those of 24 bits. */
function unpackBits(stored: Uint8Array, values: TypedArray, rowLength: number, page: Page): void {
  const { bits } = page;
  const range = 2 ** bits;
  const firstNegative = page.sampleFormat === SampleFormat.Signed ? range / 2 : range;
  const swapped = bits === 24 && page.directory.file.littleEndian;
  const stride = rowBytes(page);
  for (let to = 0, row = 0; to < values.length; row++) {
    let from = row * stride;
    let byte = 0;
    let left = 0;
    for (const end = to + rowLength; to < end; to++) {
      let value = 0;
      for (let wanted = bits; wanted > 0; ) {
        if (left === 0) {
          byte = stored[from++]!;
          left = 8;
        }
        const taken = Math.min(wanted, left);
        left -= taken;
        wanted -= taken;
        value = (value << taken) | ((byte >> left) & ((1 << taken) - 1));
      }
      if (swapped) value = ((value & 0xff) << 16) | (value & 0xff00) | (value >> 16);
      values[to] = value < firstNegative ? value : value - range;
    }
  }
}

/** For FillOrder 2, which applies to the bytes as stored, before they are decompressed. */
export function reverseBits(stored: Uint8Array): Uint8Array {
  return stored.map((byte) => {
    const nibbles = ((byte & 0x0f) << 4) | (byte >> 4);
    const pairs = ((nibbles & 0x33) << 2) | ((nibbles & 0xcc) >> 2);
    return ((pairs & 0x55) << 1) | ((pairs & 0xaa) >> 1);
  });
}
