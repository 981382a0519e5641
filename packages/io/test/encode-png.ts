import { deflateSync } from 'node:zlib';
import { crc32 } from './crc32.ts';

export const channelsOf = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

// Which pass holds each pixel of an 8 × 8 tile, as the PNG specification draws it.
const ADAM7 = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

const uint32 = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** A PNG file of the given chunks, each `[type, body]`, with right checksums. */
export function pngOf(chunks) {
  const parts = chunks.flatMap(([type, body]) => {
    const content = [...Buffer.from(type), ...body];
    return [...uint32(body.length), ...content, ...uint32(crc32(Uint8Array.from(content)))];
  });
  return Uint8Array.from([137, 80, 78, 71, 13, 10, 26, 10, ...parts]);
}

export function headerOf({ width, height, depth = 8, colorType = 0, interlaced = false }) {
  return ['IHDR', [...uint32(width), ...uint32(height), depth, colorType, 0, 0, Number(interlaced)]];
}

/** The rows of an image as PNG stores them before compression. They take the five filters in turn. */
export function filteredRows({ width, height, depth = 8, colorType = 0, interlaced = false }, samples) {
  const channels = channelsOf[colorType];
  const stored = [];
  let filter = width + height;
  for (const pass of interlaced ? '1234567' : '*') {
    let above = [];
    for (let y = 0; y < height; y++) {
      const values = samples
        .slice(y * width * channels, (y + 1) * width * channels)
        .filter((_, i) => !interlaced || ADAM7[y % 8][Math.floor(i / channels) % 8] === pass);
      if (values.length === 0) continue;
      const bits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
      const row = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '1'), 2));
      stored.push(...filterRow(filter++ % 5, row, above, Math.ceil((depth * channels) / 8)));
      above = row;
    }
  }
  return Uint8Array.from(stored);
}

function filterRow(filter, row, above, pixelBytes) {
  const differences = row.map((byte, i) => {
    const [a, b, c] = [row[i - pixelBytes] ?? 0, above[i] ?? 0, above[i - pixelBytes] ?? 0];
    const [paeth] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
    return (byte - [0, a, b, (a + b) >> 1, paeth][filter]) & 255;
  });
  return [filter, ...differences];
}

/** `chunks` go before the data, which is split over two IDAT chunks. */
export function encodePng(header, samples, chunks = []) {
  const stream = deflateSync(filteredRows(header, samples));
  const data = [stream.subarray(0, 5), stream.subarray(5)].map((part) => ['IDAT', part]);
  return pngOf([headerOf(header), ...chunks, ...data, ['IEND', []]]);
}
