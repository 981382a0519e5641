import { SAMPLES } from '../array/axes.ts';
import { allocate, parseDType } from '../array/dtype.ts';
import { NDArray } from '../array/ndarray.ts';
import { about, mismatch } from '../error.ts';
import { parsePosition } from '../space/position.ts';
import type { Source } from './source.ts';

/** One resolution of a lazy array. Its element j covers `offset + j × factor` onward, in elements of the finest. */
export interface Level {
  readonly source: Source;
  readonly shape: readonly number[];
  readonly chunks: readonly number[];
  readonly factor: readonly number[];
  readonly offset: readonly number[];
  /** For each axis of the source: the index that it is held at, as for one channel, or undefined. */
  readonly pinned: readonly (number | undefined)[];
}

/** An array with the shape, axes and scale of a source, checked as any array's are. Its one value means nothing. */
export function outlineOf(source: Source, axes = source?.axes): NDArray {
  if (typeof source?.read !== 'function')
    throw mismatch(source, 'a Source: { shape, dtype, chunks, read }', 'invalid-data');
  const { shape, chunks, scale, units } = source;
  const dtype = parseDType(source.dtype);
  const stride = Array.isArray(shape) ? shape.map(() => 0) : undefined;
  const outline = new NDArray({ data: allocate(dtype, 1), dtype, shape, stride, axes, scale, units });
  if (
    !Array.isArray(chunks) ||
    chunks.length !== shape.length ||
    !chunks.every((side) => Number.isInteger(side) && side > 0)
  ) {
    throw mismatch(chunks, `\`chunks\` to be ${shape.length} integers above 0`, 'invalid-data');
  }
  return outline;
}

export function levelsOf(sources: readonly Source[], finest: NDArray): Level[] {
  const { axes, dtype } = finest;
  let before = finest.shape;
  return sources.map((source, i) =>
    about(`level ${i}`, () => {
      const { shape, scale, ...outline } = outlineOf(source, source?.axes ?? axes);
      if (outline.dtype !== dtype || outline.axes.join() !== axes.join()) {
        throw mismatch(
          [outline.dtype, outline.axes],
          `the dtype and axes of level 0: ${dtype}, ${axes}`,
          'invalid-data',
        );
      }
      if (i > 0 && shape.some((length, axis) => length < 1 || length > before[axis]!)) {
        throw mismatch(
          shape,
          'a shape no larger than that of the level before: the finest comes first',
          'invalid-data',
        );
      }
      if (axes.some((name, axis) => ['c', SAMPLES].includes(name) && shape[axis] !== finest.shape[axis])) {
        throw mismatch(shape, 'as many channels and samples as level 0 has', 'invalid-data');
      }
      before = shape;
      const stepOf = (name: string): number => finest.scale[name] ?? 1;
      const factor = axes.map((name, axis) =>
        scale[name] ? scale[name] / stepOf(name) : finest.shape[axis]! / shape[axis]!,
      );
      if (factor.some((ratio) => ratio < 0))
        throw mismatch(scale, 'a `scale` with the signs of level 0', 'invalid-data');
      const [own, first] = [source, sources[0]!].map(({ translation = {} }) => parsePosition(translation));
      const offset = axes.map((name, axis) => {
        const shift = (own![name] ?? 0) - (first![name] ?? 0);
        return shift === 0 ? 0 : shift / stepOf(name) + (1 - factor[axis]!) / 2;
      });
      const chunks = [...source.chunks];
      // Chunks are cached by this object, so that a Source that is given again is read again.
      const copy: Source = { shape, dtype, chunks, read: (region, signal) => source.read(region, signal) };
      return { source: copy, shape, chunks, factor, offset, pinned: axes.map(() => undefined) };
    }),
  );
}

/** The level without one axis, which is held at an index of the finest level. */
export function pin(level: Level, axis: number, finestIndex: number): Level {
  const without = (list: readonly number[]): number[] => list.toSpliced(axis, 1);
  const free = level.pinned.flatMap((index, i) => (index === undefined ? [i] : []));
  const { shape, chunks, factor, offset } = level;
  return {
    source: level.source,
    shape: without(shape),
    chunks: without(chunks),
    factor: without(factor),
    offset: without(offset),
    pinned: level.pinned.with(free[axis]!, indexIn(level, axis, finestIndex + 0.5)),
  };
}

/** The element of a level that covers a place, where element i of the finest covers i to i + 1. */
export function indexIn({ shape, factor, offset }: Level, axis: number, place: number): number {
  return Math.min(shape[axis]! - 1, Math.max(0, Math.floor((place - offset[axis]!) / factor[axis]! + 1e-9)));
}
