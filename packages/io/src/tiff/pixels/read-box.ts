import { allocate, type TypedArray } from '@microvis/core';
import { checkSize } from '../../file-errors.ts';
import { type Page, rowBytes, samplesPerSegment } from '../structure/page.ts';
import { loadDecompressor } from './codecs.ts';
import { reverseBits, toSamples } from './samples.ts';
import { type Box, fetchSegments, findSegments, type Segment } from './segments.ts';
import { checkSupported, dtypeOf } from './support.ts';

/** The values in a box of a page, packed as `syx` if `samplesFirst`, and otherwise as `yxs`. */
export async function readBox(
  page: Page,
  box: Box,
  samplesFirst: boolean,
  signal?: AbortSignal,
): Promise<TypedArray> {
  checkSupported(page);
  const dtype = dtypeOf(page)!;
  const segments = await findSegments(page, box, signal);
  const count = span(box.x) * span(box.y) * span(box.s);
  checkSize('one strip or tile', count * allocate(dtype, 0).BYTES_PER_ELEMENT);
  const stored = await fetchSegments(page, segments, signal);
  const decompress = await loadDecompressor(page, signal);
  signal?.throwIfAborted();

  let out: TypedArray | undefined;
  if (stored.size < segments.length) out = await filled(allocate(dtype, count), page, signal);
  for (const [segment, bytes] of stored) {
    const plain = decompress(page.lowBitFirst ? reverseBits(bytes) : bytes, lengthsOf(page, segment));
    const values = toSamples(plain, segment.rows, page);
    const isTheBox = segments.length === 1 && values.length === count;
    if (isTheBox && (!samplesFirst || span(box.s) === 1)) return values;
    out ??= allocate(dtype, count);
    place(values, segment, page, out, box, samplesFirst);
  }
  return out ?? allocate(dtype, count);
}

function span([start, stop]: readonly [number, number]): number {
  return stop - start;
}

/** The last tiles should be padded and the last strip should not, but both are met both ways. */
function lengthsOf(page: Page, { rows }: Segment): number[] {
  const [visible, padded] = [rows * rowBytes(page), page.segmentHeight * rowBytes(page)];
  if (page.tiled) return visible === padded ? [padded] : [padded, visible];
  // A huge RowsPerStrip only says that there is one strip.
  return visible === padded || page.segmentHeight > page.height + 1024 ? [visible] : [visible, padded];
}

/** What a sparse file leaves out is 0, or the value that GDAL notes. */
async function filled(out: TypedArray, page: Page, signal?: AbortSignal): Promise<TypedArray> {
  const text = await page.directory.text('GdalNoData', signal);
  if (out instanceof BigInt64Array || out instanceof BigUint64Array) {
    return /^-?\d+$/.test(text) ? out.fill(BigInt(text)) : out;
  }
  return out.fill(Number(text.replace(/inf$/i, 'Infinity')));
}

function place(
  values: TypedArray,
  segment: Segment,
  page: Page,
  out: TypedArray,
  box: Box,
  samplesFirst: boolean,
): void {
  const step = samplesPerSegment(page);
  const overlap = (
    [start, stop]: readonly [number, number],
    first: number,
    length: number,
  ): [number, number] => [Math.max(start, first), Math.min(stop, first + length)];
  const [left, right] = overlap(box.x, segment.x, page.segmentWidth);
  const [top, bottom] = overlap(box.y, segment.y, segment.rows);
  const [firstSample, lastSample] = overlap(box.s, segment.s, step);
  const xStride = samplesFirst ? 1 : span(box.s);
  const sStride = samplesFirst ? span(box.y) * span(box.x) : 1;
  const isRun = xStride === step && lastSample - firstSample === step;
  const size = out.BYTES_PER_ELEMENT;
  const [source, target] = [new Uint8Array(values.buffer), new Uint8Array(out.buffer)];
  for (let y = top; y < bottom; y++) {
    for (let s = firstSample; s < lastSample; s++) {
      const from = ((y - segment.y) * page.segmentWidth + left - segment.x) * step + s - segment.s;
      const to = ((y - box.y[0]) * span(box.x) + left - box.x[0]) * xStride + (s - box.s[0]) * sStride;
      if (isRun) {
        target.set(source.subarray(from * size, (from + (right - left) * step) * size), to * size);
        break;
      }
      for (let x = 0; x < right - left; x++) out[to + x * xStride] = values[from + x * step]!;
    }
  }
}
