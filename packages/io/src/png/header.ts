import { viewOf } from '../binary/bytes.ts';
import { corrupt } from '../file-errors.ts';

export const INDEXED = 3;

const colorTypes: Record<number, { channels: number; depths: number[] }> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

export interface Header {
  width: number;
  height: number;
  /** Bits in one sample. */
  depth: number;
  colorType: number;
  /** Samples stored for each pixel: 1 where that is an index into the palette. */
  channels: number;
  interlaced: boolean;
}

export function parseHeader(chunk: Uint8Array): Header {
  if (chunk.length !== 13) throw corrupt(`its IHDR chunk has ${chunk.length} bytes, not 13`);
  const view = viewOf(chunk);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  const [depth = 0, colorType = 0, compression, filter, interlace = 0] = chunk.subarray(8);
  const color = colorTypes[colorType];
  if (width === 0 || height === 0) throw corrupt(`it states a size of ${width} × ${height} pixels`);
  if (!color?.depths.includes(depth)) throw corrupt(`PNG has no colour type ${colorType} of ${depth} bits`);
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    throw corrupt('it states an unknown method of compression, filtering or interlacing');
  }
  return { width, height, depth, colorType, channels: color.channels, interlaced: interlace === 1 };
}
