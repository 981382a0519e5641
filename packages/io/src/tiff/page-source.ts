import { mismatch, type Region, type Source } from '@microvis/core';
import { corrupt } from '../file-errors.ts';
import type { Planes, Stack } from './layouts/stack.ts';
import { applyPalette, readPalette } from './pixels/palette.ts';
import { readBox } from './pixels/read-box.ts';
import { dtypeOf } from './pixels/support.ts';
import { type Page, planeKind, rowBytes } from './structure/page.ts';
import { Compression, Photometric } from './structure/tags.ts';

const BAND_BYTES = 2 ** 20;
const FEWEST_ROWS = 16;

/** One level of a stack, read a tile or a band of strips at a time. */
export function pageSource(stack: Stack, planes: Planes): Source {
  const { first } = planes;
  const full = stack.planes.first;
  const leading = stack.axes.filter(({ length }) => length > 1);
  const expands = first.photometric === Photometric.Palette && !stack.keepsIndices;
  const samples = expands ? 3 : first.samples;
  // Every level has the axes of the finest, however its own samples are stored.
  const samplesFirst = full.planar;
  const arrange = <T>(y: T, x: T, s: T): T[] =>
    samples === 1 ? [y, x] : samplesFirst ? [s, y, x] : [y, x, s];
  const sampleAxis = holdsBands(full) && !leading.some(({ name }) => name === 'c') ? 'c' : 's';
  const own = arrange('y', 'x', sampleAxis);
  const shape = [...leading.map(({ length }) => length), ...arrange(first.height, first.width, samples)];
  const chunk = arrange(
    Math.min(first.height, first.tiled ? first.segmentHeight : bandRows(first)),
    Math.min(first.width, first.segmentWidth),
    sampleAxis === 'c' && first.planar ? 1 : samples,
  );
  const axes = nameAxes(leading, own, shape);

  async function read(region: Region, signal?: AbortSignal): ReturnType<typeof readBox> {
    const { start, stop } = region;
    const fits = (length: number, i: number): boolean =>
      start[i]! >= 0 && start[i]! < stop[i]! && stop[i]! <= (i < leading.length ? start[i]! + 1 : length);
    if (!shape.every((length, i) => fits(length, i) && start[i]! < length)) {
      throw mismatch(region, 'a region within one plane');
    }
    const range = (axis: string): [number, number] => {
      const i = own.indexOf(axis);
      return i < 0 ? [0, 1] : [start[leading.length + i]!, stop[leading.length + i]!];
    };
    const index = leading.reduce((plane, { length }, i) => plane * length + start[i]!, 0);
    const page = await planes.get(index, signal);
    if (planeKind(page) !== planeKind(first))
      throw corrupt(`plane ${index} differs in size or type from the first`);
    const box = { x: range('x'), y: range('y'), s: range(sampleAxis) };
    if (!expands) return readBox(page, box, samplesFirst, signal);
    const indices = await readBox(page, { ...box, s: [0, 1] }, false, signal);
    return applyPalette(indices, await readPalette(page, signal), box.s);
  }

  return {
    shape,
    // A page of no known type refuses every read, and says why.
    dtype: expands ? 'uint8' : (dtypeOf(first) ?? 'uint8'),
    chunks: [...leading.map(() => 1), ...chunk],
    axes,
    ...calibrate(stack, first, axes ?? []),
    read: async (region, signal) => ({
      data: await read(region, signal),
      shape: region.stop.map((end, i) => end - region.start[i]!),
    }),
  };
}

/** Whether the samples are measurements of their own, which no screen could show as colour and alpha. */
function holdsBands({ samples, photometric, extraSamples }: Page): boolean {
  const isGrey = photometric === Photometric.MinIsBlack || photometric === Photometric.MinIsWhite;
  return samples > 4 || (isGrey && samples > 1 && extraSamples[0] === 0);
}

function bandRows(page: Page): number {
  const bytesPerRow = rowBytes(page) * (page.planar ? page.samples : 1);
  const rows = Math.max(FEWEST_ROWS, Math.floor(BAND_BYTES / bytesPerRow));
  if (page.compression === Compression.None) return rows;
  return Math.max(1, Math.round(rows / page.segmentHeight)) * page.segmentHeight;
}

/** Null where the file names no axes and the defaults for the shape put y, x and s in the right places. */
function nameAxes(leading: Stack['axes'], own: string[], shape: number[]): string[] | null {
  const names = leading.flatMap(({ name }) => name ?? []);
  if (names.length === leading.length) return [...names, ...own];
  const looksLikeColor = shape.at(-1) === 3 || shape.at(-1) === 4;
  if (own.join('') === (looksLikeColor ? 'yxs' : 'yx')) return null;
  return [...leading.map((_, i) => ['z', 't'][leading.length - 1 - i] ?? `dim${i}`), ...own];
}

function calibrate(stack: Stack, page: Page, axes: string[]): Pick<Source, 'scale' | 'units'> {
  const full = stack.planes.first;
  const present = <T>(byAxis: Readonly<Record<string, T>> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(byAxis).filter(([axis]) => axes.includes(axis)));
  const scale = present(stack.scale);
  if (page !== full) {
    // A level with no scale covers the same extent as the finest.
    if (!scale.x || !scale.y) return {};
    scale.x *= full.width / page.width;
    scale.y *= full.height / page.height;
  }
  return Object.keys(scale).length > 0 ? { scale, units: present(stack.units) } : {};
}
