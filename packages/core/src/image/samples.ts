import { checkAxisCount, SAMPLES } from '../array/axes.ts';
import { NDArray } from '../array/ndarray.ts';
import { type Elements, finiteRange } from '../array/statistics.ts';
import type { Colormap } from '../color/colormap.ts';
import { about, MicrovisError, quote } from '../error.ts';
import { LazyArray } from '../stream/lazy-array.ts';

/** An array, and the names that a node gives its axes. */
export interface Grid {
  readonly data: NDArray;
  readonly axes: readonly string[];
}

/** 1 for grey, 2 for grey with alpha, 3 for RGB and 4 for RGBA. */
export function sampleCount({ data, axes }: Grid): number {
  return data.shape[axes.indexOf(SAMPLES)] ?? 1;
}

/** Whether the array or its colormap has an alpha of its own. */
export function canBeSeenThrough(grid: Grid, colormap: Colormap): boolean {
  const count = sampleCount(grid);
  return count % 2 === 0 || (count === 1 && colormap.colors.some((color) => color[3] < 1));
}

/** The values to take limits from: all of them, or of a lazy array its sample, which is empty until it arrives. */
export function knownValues(grid: Grid): Grid {
  if (!(grid.data instanceof LazyArray)) return grid;
  grid.data.isSampleWanted = true;
  return grid.data.sample ?? { data: new NDArray([]), axes: ['x'] };
}

/** The elements that the contrast limits apply to: all but alpha. */
export function colorValues(grid: Grid): Elements {
  return samples(grid, 0, sampleCount(grid) < 3 ? 1 : 3);
}

/** The alpha that means opaque. Types wider than 16 bits have no convention, so their values decide. */
export function fullAlpha(grid: Grid): number {
  const fixed = { bool: 1, uint8: 255, uint16: 65535 }[grid.data.dtype as string];
  if (fixed) return fixed;
  const [, greatest = 1] = finiteRange(samples(knownValues(grid), sampleCount(grid) - 1, 1)) ?? [];
  // Resampling can leave an alpha a little above its nominal top, which must not count as a wider type.
  return [1, 255, 65535].find((full) => greatest < 2 * full) ?? greatest;
}

function samples({ data, axes }: Grid, first: number, count: number): Elements {
  const axis = axes.indexOf(SAMPLES);
  if (axis < 0) return data;
  const offset = data.offset + first * data.stride[axis]!;
  return { data: data.data, shape: data.shape.with(axis, count), stride: data.stride, offset };
}

/** Throws unless the array can be shown as an image. */
export function checkImage(typeName: string, grid: Grid): void {
  const { data, axes } = grid;
  about(`${typeName}.axes`, () => checkAxisCount(axes, data.shape));
  const refuse = (reason: string): never => {
    throw new MicrovisError('invalid-data', `${typeName}.data: the shape ${quote(data.shape)} ${reason}.`);
  };
  if (data.shape.includes(0)) refuse('is empty; an image needs at least one pixel');
  if (axes.filter((axis) => axis !== SAMPLES).length < 2) refuse('has too few axes; an image needs two');
  if (sampleCount(grid) > 4) refuse("has more than 4 samples along 's'; call that axis 'c' for channels");
}
