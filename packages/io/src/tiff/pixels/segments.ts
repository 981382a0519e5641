import { corrupt } from '../../file-errors.ts';
import { type Page, rowBytes } from '../structure/page.ts';
import { Compression, type TagName } from '../structure/tags.ts';
import { codecOf } from './codecs.ts';

/** A part of a page. Each pair is a start and an excluded stop. */
export interface Box {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly s: readonly [number, number];
}

/** A strip or a tile; or, where it is uncompressed, only those of its rows that are wanted. */
export interface Segment {
  readonly offset: number;
  /** 0 for a segment that a sparse file leaves out. */
  readonly length: number;
  /** Where it starts in the page. */
  readonly x: number;
  readonly y: number;
  readonly s: number;
  /** How many of its rows lie within the page. */
  readonly rows: number;
}

const LARGEST_SPARSE = 2 ** 26;

/** The segments that hold a box. Only their entries in the tables of offsets are read. */
export async function findSegments(page: Page, box: Box, signal?: AbortSignal): Promise<Segment[]> {
  const { segmentWidth, segmentHeight, directory } = page;
  const across = Math.ceil(page.width / segmentWidth);
  const down = Math.ceil(page.height / segmentHeight);
  const [offsetsTag, countsTag] = tablesOf(page);
  const needed = across * down * (page.planar ? page.samples : 1);
  const listed = directory.count(offsetsTag);
  // Any other number of tiles would put them in the wrong places.
  if (page.tiled ? listed !== needed : listed < needed) {
    throw corrupt(`a page lists ${listed} ${page.tiled ? 'tiles' : 'strips'}, but its size needs ${needed}`);
  }
  const [left, right] = [Math.floor(box.x[0] / segmentWidth), Math.ceil(box.x[1] / segmentWidth)];
  const [top, bottom] = [Math.floor(box.y[0] / segmentHeight), Math.ceil(box.y[1] / segmentHeight)];
  const [firstPlane, lastPlane] = page.planar ? box.s : [0, 1];
  const isUncounted = page.compression === Compression.None && directory.count(countsTag) === 0;
  const segments: Segment[] = [];
  for (let s = firstPlane; s < lastPlane; s++) {
    const first = (s * down + top) * across + left;
    const count = (bottom - 1 - top) * across + right - left;
    const [offsets, lengths] = await Promise.all([
      directory.numbers(offsetsTag, signal, first, count),
      isUncounted ? [] : directory.numbers(countsTag, signal, first, count),
    ]);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const i = (row - top) * across + column - left;
        const y = row * segmentHeight;
        const rows = Math.min(segmentHeight, page.height - y);
        const length = lengths[i] ?? rows * rowBytes(page);
        segments.push(
          narrow(page, { offset: offsets[i]!, length, x: column * segmentWidth, y, s, rows }, box),
        );
      }
    }
  }
  return segments;
}

function tablesOf({ directory }: Page): [TagName, TagName] {
  // Early writers of tiles kept the tags of strips.
  return directory.count('TileOffsets') > 0
    ? ['TileOffsets', 'TileByteCounts']
    : ['StripOffsets', 'StripByteCounts'];
}

function narrow(page: Page, segment: Segment, box: Box): Segment {
  const stride = rowBytes(page);
  const size = segment.rows * stride;
  if (segment.offset === 0 && segment.length === 0 && size <= LARGEST_SPARSE) return segment;
  if (segment.offset < 8) throw corrupt(`it places a strip or tile at byte ${segment.offset}`);
  if (!(segment.length * codecOf(page).mostGrowth >= size)) {
    throw corrupt(
      `a strip or tile of ${segment.length} bytes cannot hold the ${size} that its header states`,
    );
  }
  if (page.compression !== Compression.None) return segment;
  const y = Math.max(segment.y, box.y[0]);
  const rows = Math.min(segment.y + segment.rows, box.y[1]) - y;
  const offset = segment.offset + page.shift + (y - segment.y) * stride;
  return { ...segment, offset, length: rows * stride, y, rows };
}

const LARGEST_GAP = 4096;

/** The stored bytes of each segment. Neighbours in the file come in one read. */
export async function fetchSegments(
  page: Page,
  segments: readonly Segment[],
  signal?: AbortSignal,
): Promise<Map<Segment, Uint8Array>> {
  const runs: { start: number; end: number; members: Segment[] }[] = [];
  for (const segment of segments.toSorted((a, b) => a.offset - b.offset)) {
    const { offset, length } = segment;
    if (length === 0) continue;
    if (!(offset <= (runs.at(-1)?.end ?? -Infinity) + LARGEST_GAP)) {
      runs.push({ start: offset, end: offset, members: [] });
    }
    const run = runs.at(-1)!;
    run.end = Math.max(run.end, offset + length);
    run.members.push(segment);
  }
  const stored = new Map<Segment, Uint8Array>();
  for (const { start, end, members } of runs) {
    const bytes = await page.directory.file.read(start, end - start, 'its pixels', signal);
    for (const member of members) {
      stored.set(member, bytes.subarray(member.offset - start, member.offset - start + member.length));
    }
  }
  return stored;
}
