import { unzlib } from '../binary/inflate.ts';
import type { Header } from './header.ts';
import { unfilter } from './unfilter.ts';

type Samples = Uint8Array | Uint16Array;

/** An evenly spaced part of the pixels, which is stored as an image of its own. */
interface Pass {
  left: number;
  top: number;
  xStep: number;
  yStep: number;
  width: number;
  height: number;
  /** The length of a row, without the byte that names its filter. */
  rowBytes: number;
}

type Grid = readonly [left: number, top: number, xStep: number, yStep: number];

const WHOLE: Grid[] = [[0, 0, 1, 1]];
const ADAM7: Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The samples of the image in C order, with one element for each, whatever their depth. */
export function decodeSamples(stream: Uint8Array, header: Header): Samples {
  const { width, height, channels, depth } = header;
  const passes = passesOf(header);
  const sizeOf = (pass: Pass): number => pass.height * (1 + pass.rowBytes);
  const total = passes.reduce((sum, pass) => sum + sizeOf(pass), 0);
  const filtered = unzlib(stream, total);
  if (!header.interlaced && depth >= 8) return unfilter(filtered, header);

  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  let at = 0;
  for (const pass of passes) {
    const rows = unfilter(filtered.subarray(at, at + sizeOf(pass)), { ...header, ...pass });
    scatter(depth < 8 ? unpackBits(rows, pass, depth) : rows, pass, samples, header);
    at += sizeOf(pass);
  }
  return samples;
}

function passesOf(header: Header): Pass[] {
  return (header.interlaced ? ADAM7 : WHOLE)
    .map(([left, top, xStep, yStep]) => {
      const width = Math.ceil((header.width - left) / xStep);
      const height = Math.ceil((header.height - top) / yStep);
      const rowBytes = Math.ceil((width * header.channels * header.depth) / 8);
      return { left, top, xStep, yStep, width, height, rowBytes };
    })
    .filter(({ width, height }) => width > 0 && height > 0);
}

function unpackBits(rows: Samples, { width, height, rowBytes }: Pass, depth: number): Uint8Array {
  const samples = new Uint8Array(width * height);
  const mask = (1 << depth) - 1;
  for (let y = 0, to = 0; y < height; y++) {
    // Each row starts on a new byte.
    for (let x = 0, from = y * rowBytes; x < width; from++) {
      for (let shift = 8 - depth; shift >= 0 && x < width; shift -= depth, x++) {
        samples[to++] = (rows[from]! >> shift) & mask;
      }
    }
  }
  return samples;
}

function scatter(part: Samples, pass: Pass, whole: Samples, { width, channels }: Header): void {
  for (let y = 0, from = 0; y < pass.height; y++) {
    let to = ((pass.top + y * pass.yStep) * width + pass.left) * channels;
    for (let x = 0; x < pass.width; x++, to += pass.xStep * channels) {
      for (let s = 0; s < channels; s++) whole[to + s] = part[from++]!;
    }
  }
}
