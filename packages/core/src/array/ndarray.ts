import { about, mismatch, quote } from '../error.ts';
import { lock } from '../lock.ts';
import { batch } from '../model/event-queue.ts';
import { WeakList } from '../weak-list.ts';
import { type ArrayDescription, type ArrayInput, parseArray } from './array-input.ts';
import { type DType, type TypedArray, toElement } from './dtype.ts';
import { parseRegion, type Region, wholeRegion } from './region.ts';

/** @internal One edit in place. `before` is the value that a `set` replaced, which makes it invertible. */
export interface ArrayEdit {
  readonly region: Region;
  readonly before?: number | bigint;
}

/** @internal */
export type ArrayWatcher = (edit: ArrayEdit) => void;

/**
 * An n-dimensional array with named axes. It shares the buffer that it was given.
 *
 * @example
 * const stack = new NDArray({ data: new Uint16Array(60), shape: [3, 4, 5], scale: { z: 2 } });
 * stack.set([0, 1, 2], 900); // every view that shows it is drawn again
 */
export class NDArray {
  readonly data: TypedArray;
  readonly shape: readonly number[];
  readonly dtype: DType;
  readonly axes: readonly string[];
  /** The distance between elements in world units, for the axes that state one. */
  readonly scale: Readonly<Record<string, number>>;
  /** The name of the world unit, for the axes that state one. */
  readonly units: Readonly<Record<string, string>>;
  /** How far apart neighbours lie in `data`, for each axis. */
  readonly stride: readonly number[];
  /** The position in `data` of the first element. */
  readonly offset: number;

  readonly #axesStated: boolean;
  readonly #watchers = new WeakList<ArrayWatcher>();
  #version = 0;
  #whole?: { array: NDArray; axis: number; index: number; watcher: ArrayWatcher };

  constructor(input: ArrayInput) {
    const parsed = parseArray(input);
    this.data = parsed.data;
    this.shape = Object.freeze(parsed.shape);
    this.dtype = parsed.dtype;
    this.axes = Object.freeze(parsed.axes);
    this.scale = Object.freeze(parsed.scale);
    this.units = Object.freeze(parsed.units);
    this.stride = Object.freeze(parsed.stride);
    this.offset = parsed.offset;
    this.#axesStated = parsed.axesStated;
    lock(this, Object.keys(this));
  }

  /** @internal Whether `axes` were given, and are not just the default for the shape. */
  get axesStated(): boolean {
    return this.#axesStated;
  }

  /** @internal Held weakly: a watcher must be kept alive by its owner. */
  get watchers(): WeakList<ArrayWatcher> {
    return this.#watchers;
  }

  /** Whether it stands for a Source or a pyramid. It then has no `data`, and `get` knows only what was read. */
  get isLazy(): boolean {
    return false;
  }

  /** @internal Grows with every edit in place, so that what was computed from the values can go stale. */
  get version(): number {
    return this.#version;
  }

  /** The value at `index`, which has one entry for each axis. A bigint for the 64-bit integer types. */
  get(index: readonly number[] | number): number | bigint {
    return this.data[this.#locate('NDArray.get', [index].flat())]!;
  }

  /** Writes one value, and redraws. A value that the dtype cannot hold is an error. */
  set(index: readonly number[], value: number | bigint | boolean): void {
    const at = this.#locate('NDArray.set', index);
    const before = this.data[at]!;
    this.data[at] = about('NDArray.set', () => toElement(value, this.dtype));
    if (Object.is(before, this.data[at])) return;
    this.#edited({ region: { start: [...index], stop: index.map((i) => i + 1) }, before });
  }

  /** Call this after writing to `data` directly. Only `region` is uploaded again; by default, everything. */
  markChanged(region: Region = wholeRegion(this.shape)): void {
    const clipped = about('NDArray.markChanged', () => parseRegion(region, this.shape));
    if (clipped) this.#edited({ region: clipped });
  }

  /** @internal The part at `index` along `axis`, without that axis. It shares the buffer and its edits. */
  select(axis: number, index: number, axes: readonly string[] = this.axes): NDArray {
    const without = <T>(list: readonly T[]): T[] => list.filter((_, i) => i !== axis);
    const part = new NDArray({
      ...this.describePart(axis, axes),
      data: this.data,
      offset: this.offset + index * this.stride[axis]!,
    });
    const watcher: ArrayWatcher = ({ region: { start, stop }, before }) => {
      if (index < start[axis]! || index >= stop[axis]!) return;
      part.announce({ region: { start: without(start), stop: without(stop) }, before });
    };
    part.#whole = { array: this, axis, index, watcher };
    this.watchers.add(watcher);
    return part;
  }

  /** @internal How a part without `axis` is laid out and named. */
  protected describePart(axis: number, axes: readonly string[] = this.axes): Omit<ArrayDescription, 'data'> {
    const others = <T>(byAxis: Readonly<Record<string, T>>): Record<string, T> =>
      Object.fromEntries(Object.entries(byAxis).filter(([name]) => name !== axes[axis]));
    return {
      dtype: this.dtype,
      shape: this.shape.toSpliced(axis, 1),
      stride: this.stride.toSpliced(axis, 1),
      axes: axes.toSpliced(axis, 1),
      scale: others(this.scaleAs(axes)),
      units: others(this.unitsAs(axes)),
    };
  }

  /** @internal `scale`, for a node that calls the axes `names`. */
  scaleAs(names: readonly string[]): Readonly<Record<string, number>> {
    return this.#renamed(this.scale, names);
  }

  /** @internal `units`, for a node that calls the axes `names`. */
  unitsAs(names: readonly string[]): Readonly<Record<string, string>> {
    return this.#renamed(this.units, names);
  }

  // An entry belongs to a dimension of the array only if the array named that dimension itself.
  #renamed<T>(byAxis: Readonly<Record<string, T>>, names: readonly string[]): Readonly<Record<string, T>> {
    const rename = (name: string): string =>
      this.axesStated || !names.includes(name) ? names[this.axes.indexOf(name)]! : name;
    return Object.fromEntries(Object.entries(byAxis).map(([name, value]) => [rename(name), value]));
  }

  #edited(edit: ArrayEdit): void {
    if (!this.#whole) {
      this.announce(edit);
      return;
    }
    const { array, axis, index } = this.#whole;
    const { start, stop } = edit.region;
    const region = { start: start.toSpliced(axis, 0, index), stop: stop.toSpliced(axis, 0, index + 1) };
    array.#edited({ ...edit, region });
  }

  /** @internal */
  protected announce(edit: ArrayEdit): void {
    this.#version++;
    batch(() => {
      for (const watcher of this.watchers) watcher(edit);
    });
  }

  /** @internal */
  protected checkIndex(caller: string, index: readonly number[]): void {
    const inside = (i: number, axis: number): boolean =>
      Number.isInteger(i) && i >= 0 && i < this.shape[axis]!;
    if (Array.isArray(index) && index.length === this.shape.length && index.every(inside)) return;
    about(caller, () => {
      throw mismatch(index, `an index inside the shape ${quote(this.shape)}`);
    });
  }

  #locate(caller: string, index: readonly number[]): number {
    this.checkIndex(caller, index);
    return index.reduce((at, i, axis) => at + i * this.stride[axis]!, this.offset);
  }
}

export function asNDArray(input: ArrayInput): NDArray {
  return input instanceof NDArray ? input : new NDArray(input);
}
