import type { ArrayInput } from '../array/array-input.ts';
import { allocate } from '../array/dtype.ts';
import { NDArray } from '../array/ndarray.ts';
import { wholeRegion } from '../array/region.ts';
import { MicrovisError, mismatch } from '../error.ts';
import type { Grid } from '../image/samples.ts';
import { type Level, levelsOf, outlineOf, pin } from './levels.ts';
import type { Pyramid, Source } from './source.ts';

/** Anything that a node takes as its data. */
export type DataInput = ArrayInput | NDArray | Source | Pyramid;

/** The code that reads lazy arrays, once `loadStreaming` has fetched it. */
export let streaming: typeof import('./streaming.ts') | undefined;

/** */
export async function loadStreaming(): Promise<NonNullable<typeof streaming>> {
  streaming ??= await import('./streaming.ts');
  return streaming;
}

/** A Source or a pyramid, as a node holds it. It has all that an NDArray has but the values. */
export class LazyArray extends NDArray {
  readonly resolutions: readonly Level[];
  /** Some of the values, to take limits from. */
  sample?: Grid;
  /** Whether anything has asked for limits. The views that draw it then read the sample. */
  isSampleWanted = false;

  constructor(outline: NDArray, resolutions: readonly Level[]) {
    const { data, dtype, shape, stride, scale, units } = outline;
    super({ data, dtype, shape, stride, scale, units, axes: outline.axesStated ? outline.axes : null });
    this.resolutions = resolutions;
    Object.defineProperty(this, 'data', { enumerable: false, get: () => notHeld('has no buffer') });
  }

  override get isLazy(): boolean {
    return true;
  }

  override get(given: readonly number[] | number): number | bigint {
    const index = [given].flat();
    this.checkIndex('NDArray.get', index);
    const region = { start: index, stop: index.map((i) => i + 1) };
    return streaming?.peek(this, region, true)?.data[0] ?? notHeld('has not read that element');
  }

  override set(): void {
    notHeld('cannot be written to');
  }

  /** Forgets all that was read, so that it is read again. */
  override markChanged(): void {
    streaming?.forget(this);
    this.announce({ region: wholeRegion(this.shape) });
  }

  override select(axis: number, index: number, axes?: readonly string[]): NDArray {
    const outline = new NDArray({ ...this.describePart(axis, axes), data: allocate(this.dtype, 1) });
    return new LazyArray(
      outline,
      this.resolutions.map((level) => pin(level, axis, index)),
    );
  }

  takeSample(sample: Grid): void {
    this.sample = sample;
    this.announce({ region: wholeRegion(this.shape) });
  }
}

function notHeld(what: string): never {
  throw new MicrovisError('unsupported', `This array is lazy, and ${what}. \`imread\` reads a whole array.`);
}

/** The NDArray that stands for any data. */
export function asData(input: DataInput): NDArray {
  if (input instanceof NDArray) return input;
  if (typeof input !== 'object' || input === null || !('levels' in input || 'read' in input))
    return new NDArray(input);
  const sources = 'levels' in input ? input.levels : [input];
  if (!Array.isArray(sources) || sources.length === 0)
    throw mismatch(sources, '`levels` to be a list of Sources', 'invalid-data');
  const outline = outlineOf(sources[0]);
  return new LazyArray(outline, levelsOf(sources, outline));
}
