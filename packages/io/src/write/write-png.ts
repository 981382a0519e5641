import { MicrovisError, type NDArray, type TypedArray } from '@microvis/core';
import { zlibSync } from 'fflate';
import { ascii, concat, viewOf } from '../binary/bytes.ts';
import { crc32 } from '../binary/checksums.ts';
import { arrange } from './arrange.ts';

const SIGNATURE = [0x89, ...ascii('PNG\r\n\x1a\n')];
/** By the number of samples: grey, grey and alpha, RGB, RGBA. */
const COLOR_TYPES = [0, 4, 2, 6];
const SUB_FILTER = 1;

export function write(array: NDArray): Uint8Array<ArrayBuffer> {
  const { dtype } = array;
  if (dtype !== 'bool' && dtype !== 'uint8' && dtype !== 'uint16') {
    const advice =
      "Write 'tiff' or 'npy' to keep the values, or `await canvas.render()` to keep the picture.";
    throw new MicrovisError('unsupported', `PNG holds bool, uint8 and uint16, but not ${dtype}. ${advice}`);
  }
  const { values, shape } = arrange(array, 'yxs', 'PNG', "Write one plane, or use 'tiff' or 'npy'.");
  const [height = 1, width = 1, samples = 1] = shape;
  if (samples > (dtype === 'bool' ? 1 : 4)) {
    throw new MicrovisError(
      'unsupported',
      `PNG cannot hold ${samples} samples of ${dtype} in a pixel. Use 'npy'.`,
    );
  }
  const bits = dtype === 'bool' ? 1 : 8 * values.BYTES_PER_ELEMENT;
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, bits, COLOR_TYPES[samples - 1]!, 0, 0, 0);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  const pixels = zlibSync(toScanlines(values, height, samples, bits));
  const file = concat([SIGNATURE, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', [])]);
  return file as Uint8Array<ArrayBuffer>;
}

/** Each row as differences from the pixel on its left, which compress far better than the values do. */
function toScanlines(values: TypedArray, height: number, samples: number, bits: number): Uint8Array {
  const rowLength = values.length / height;
  const stride = 1 + Math.ceil((rowLength * bits) / 8);
  const step = Math.ceil((samples * bits) / 8);
  const lines = new Uint8Array(height * stride);
  for (let y = 0; y < height; y++) {
    lines[y * stride] = SUB_FILTER;
    const line = lines.subarray(y * stride + 1, (y + 1) * stride);
    for (let i = 0; i < rowLength; i++) {
      const value = Number(values[y * rowLength + i]);
      if (bits === 8) line[i] = value;
      else if (bits === 1) line[i >> 3]! |= value ? 0x80 >> (i & 7) : 0;
      else {
        line[2 * i] = value >> 8;
        line[2 * i + 1] = value;
      }
    }
    for (let i = line.length - 1; i >= step; i--) line[i]! -= line[i - step]!;
  }
  return lines;
}

function chunk(type: string, body: ArrayLike<number>): Uint8Array {
  const bytes = concat([[0, 0, 0, 0], ascii(type), body, [0, 0, 0, 0]]);
  viewOf(bytes).setUint32(0, body.length);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}
