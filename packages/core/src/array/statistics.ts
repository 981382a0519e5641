import quickselect from 'quickselect';
import type { TypedArray } from './dtype.ts';
import { forEachRun, type Layout, product } from './strides.ts';

/** Some or all of the elements of an array. */
export interface Elements extends Layout {
  readonly data: TypedArray;
}

/** The least and greatest finite value, or undefined if there is none. */
export function finiteRange(elements: Elements): [number, number] | undefined {
  const range: [number, number] = [Infinity, -Infinity];
  const { data } = elements;
  forEachRun(elements, (first, count, step) => widen(range, data, first, count, step));
  return range[0] <= range[1] ? range : undefined;
}

function widen(range: [number, number], data: TypedArray, first: number, count: number, step: number): void {
  let [low, high] = range;
  for (let i = first, left = count; left > 0; i += step, left--) {
    const value = data[i]!;
    // NaN fails every comparison, so it needs no test of its own.
    if (value < low && value !== -Infinity) low = Number(value);
    if (value > high && value !== Infinity) high = Number(value);
  }
  range[0] = low;
  range[1] = high;
}

/** Percentiles of the finite values, interpolated as numpy does it; undefined if there are none. */
export function percentiles(elements: Elements, percents: readonly number[]): number[] | undefined {
  const { count, ranked } =
    elements.data.BYTES_PER_ELEMENT <= 2 ? rankByCounting(elements) : rankByCopy(elements);
  if (count === 0) return undefined;
  return percents.map((percent) => {
    const rank = (percent / 100) * (count - 1);
    const below = ranked(Math.floor(rank));
    return rank % 1 === 0 ? below : below + (rank % 1) * (ranked(Math.ceil(rank)) - below);
  });
}

interface Ranking {
  count: number;
  ranked(rank: number): number;
}

function rankByCounting(elements: Elements): Ranking {
  const { data } = elements;
  const lowest = -(2 ** 15);
  const counts = new Float64Array(2 ** 16 - lowest);
  forEachRun(elements, (first, count, step) => {
    for (let i = 0; i < count; i++) counts[Number(data[first + i * step]) - lowest]!++;
  });
  const ranked = (rank: number): number => {
    let bin = 0;
    for (let seen = counts[0]!; seen <= rank; seen += counts[bin]!) bin++;
    return bin + lowest;
  };
  return { count: product(elements.shape), ranked };
}

function rankByCopy(elements: Elements): Ranking {
  const { data } = elements;
  const finite = new (data instanceof Float32Array ? Float32Array : Float64Array)(product(elements.shape));
  let kept = 0;
  forEachRun(elements, (first, count, step) => {
    for (let i = 0; i < count; i++) {
      const value = Number(data[first + i * step]);
      if (Number.isFinite(value)) finite[kept++] = value;
    }
  });
  const ranked = (rank: number): number => {
    // It only indexes, so a typed array serves where its types ask for a plain one.
    quickselect(finite as unknown as number[], rank, 0, kept - 1);
    return finite[rank]!;
  };
  return { count: kept, ranked };
}
