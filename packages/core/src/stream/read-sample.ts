import { SAMPLES } from '../array/axes.ts';
import { allocate } from '../array/dtype.ts';
import { NDArray } from '../array/ndarray.ts';
import { finiteRange } from '../array/statistics.ts';
import { pack, product } from '../array/strides.ts';
import { colorValues, type Grid } from '../image/samples.ts';
import type { LazyArray } from './lazy-array.ts';
import type { Level } from './levels.ts';
import type { Ruler } from './mosaic.ts';
import { gather } from './peek.ts';

/** Chunks are read in rounds of this many, until their values differ. */
const ROUND = 8;
const MOST_CHUNKS = 64;
/** Pixels kept from each chunk. */
const MOST_PIXELS = 2 ** 18;

/**
 * Reads a few chunks, spread over the coarsest level. Some may fail if the rest are enough for limits: they are
 * reported when they come into view.
 */
export async function readSample(
  data: LazyArray,
  axes: readonly string[],
  signal: AbortSignal,
): Promise<Grid> {
  const level = data.resolutions.at(-1)!;
  const samplesAxis = axes.indexOf(SAMPLES);
  const counts = level.shape.map((length, axis) =>
    axis === samplesAxis ? 1 : Math.ceil(length / level.chunks[axis]!),
  );
  const places = spread(counts, MOST_CHUNKS);
  const parts: NDArray[] = [];
  for (let i = 0; ; i += ROUND) {
    const reads = places
      .slice(i, i + ROUND)
      .map((place) => gather(data, level, rulersAt(level, place, samplesAxis), signal));
    const outcomes = await Promise.allSettled(reads);
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') parts.push(outcome.value);
    const sample = parts.length > 0 ? joined(parts, samplesAxis) : undefined;
    const [low = 0, high = 0] = (sample && finiteRange(colorValues(sample))) ?? [];
    if (sample && low < high) return sample;
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    if (sample && i + ROUND >= places.length) return sample;
  }
}

/** Up to `most` places in a grid, the middle first, in an order of which every start is evenly spread. */
function spread(counts: readonly number[], most: number): number[][] {
  const places = new Map<string, number[]>();
  const wanted = Math.min(most, product(counts));
  // Steps that are roots of primes never fall into line with one another.
  const steps = [2, 3, 5, 7, 11, 13, 17, 19].map(Math.sqrt);
  for (let i = 0; places.size < wanted && i < 100 * most; i++) {
    const place = counts.map((count, axis) =>
      Math.floor(count * ((0.5 + i * steps[axis % steps.length]!) % 1)),
    );
    places.set(`${place}`, place);
  }
  return [...places.values()];
}

/** One chunk's pixels with all their samples, thinned out if there are many. */
function rulersAt(
  { shape, chunks, factor, offset }: Level,
  place: readonly number[],
  samplesAxis: number,
): Ruler[] {
  const lengths = shape.map((length, axis) =>
    axis === samplesAxis ? length : Math.min(chunks[axis]!, length - place[axis]! * chunks[axis]!),
  );
  const skips = lengths.map(() => 1);
  const counts = (): number[] => lengths.map((length, axis) => Math.ceil(length / skips[axis]!));
  while (product(counts()) > MOST_PIXELS) skips[counts().indexOf(Math.max(...counts()))]!++;
  return counts().map((count, axis) => ({
    first: offset[axis]! + (place[axis]! * chunks[axis]! + 0.5) * factor[axis]!,
    step: skips[axis]! * factor[axis]!,
    count,
  }));
}

/** The pixels of all the parts in one row. */
function joined(parts: readonly NDArray[], samplesAxis: number): Grid {
  const { dtype, shape } = parts[0]!;
  const data = allocate(
    dtype,
    parts.reduce((sum, part) => sum + part.data.length, 0),
  );
  const samplesLast = (list: readonly number[]): number[] =>
    samplesAxis < 0 ? [...list] : [...list.toSpliced(samplesAxis, 1), list[samplesAxis]!];
  let at = 0;
  for (const part of parts) {
    data.set(
      pack(part.data, {
        shape: samplesLast(part.shape),
        stride: samplesLast(part.stride),
        offset: 0,
      }) as never,
      at,
    );
    at += part.data.length;
  }
  const samples = shape[samplesAxis] ?? 1;
  return {
    data: new NDArray({ data, dtype, shape: [data.length / samples, samples] }),
    axes: ['x', SAMPLES],
  };
}
