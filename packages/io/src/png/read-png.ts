import { NDArray } from '@microvis/core';
import { checkSize, corrupt } from '../file-errors.ts';
import type { ReadOptions } from '../reader.ts';
import { type Chunks, readChunks } from './chunks.ts';
import { INDEXED, parseHeader } from './header.ts';
import { decodeSamples } from './samples.ts';

export function read(bytes: Uint8Array, { maxBytes }: ReadOptions = {}): NDArray {
  const chunks = readChunks(bytes);
  const header = parseHeader(chunks.header);
  const { width, height, depth } = header;
  const indexed = header.colorType === INDEXED;
  const channels = indexed ? paletteChannels(chunks) : header.channels;
  checkSize(
    `an image of ${width} × ${height} pixels`,
    width * height * channels * Math.ceil(depth / 8),
    maxBytes,
  );

  const samples = decodeSamples(chunks.stream, header);
  const data = indexed ? applyPalette(samples, chunks) : samples;
  if (channels > 1) return new NDArray({ data, shape: [height, width, channels], axes: 'yxs' });
  return new NDArray({ data, shape: [height, width], axes: 'yx', dtype: depth === 1 ? 'bool' : undefined });
}

function paletteChannels({ transparency }: Chunks): number {
  return transparency ? 4 : 3;
}

function applyPalette(indices: Uint8Array | Uint16Array, chunks: Chunks): Uint8Array {
  const { palette, transparency } = chunks;
  if (!palette || palette.length % 3 !== 0) throw corrupt('its palette is missing or incomplete');
  const count = palette.length / 3;
  const pixels = new Uint8Array(indices.length * paletteChannels(chunks));
  for (let from = 0, to = 0; from < indices.length; from++) {
    const index = indices[from]!;
    if (index >= count) throw corrupt(`a pixel has index ${index}, in a palette of ${count} colours`);
    for (let s = 0; s < 3; s++) pixels[to++] = palette[index * 3 + s]!;
    if (transparency) pixels[to++] = index < transparency.length ? transparency[index]! : 255;
  }
  return pixels;
}
