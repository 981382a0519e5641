import { NDArray } from '../array/ndarray.ts';
import { intersect, type Region, wholeRegion } from '../array/region.ts';
import { product } from '../array/strides.ts';
import type { MicrovisError } from '../error.ts';
import type { Slice } from '../image/slice.ts';
import { multiply, scaling, translation, vector } from '../space/matrix.ts';
import { chunkCache } from './chunk-cache.ts';
import { combinations } from './chunks.ts';
import type { LazyArray } from './lazy-array.ts';
import { Mosaic, type Piece, piecesOf, type Ruler, stretchesOf } from './mosaic.ts';
import type { Plan } from './plan.ts';

/** The part of a window that one chunk of its level spans on screen. A slab needs several chunks for it. */
export interface Cell {
  readonly part: Region;
  /** Its place in the coverage. */
  readonly place: readonly number[];
  /** The pieces of the window's own level that have yet to arrive. */
  readonly missing: Set<Piece>;
  /** The index of the finest level that it has been filled from, in whole or in part. */
  level: number;
  failure?: MicrovisError;
}

/** Which cells of a window hold values. The rest must not be drawn. */
export interface Coverage {
  /** 0 or 255 for each cell, with the axes z, y and x of the slice. */
  readonly cells: NDArray;
  /** For each of the slice's x, y and z, and each element along it: the cell that it is in. */
  readonly places: NDArray;
}

/**
 * The box of a lazy array that a view holds, at one level. Coarser chunks stand in until its own arrive. Being
 * one array, it is drawn as any image is: with no seams, and blended once.
 */
export class Window {
  readonly plan: Plan;
  readonly coverage: Coverage;
  readonly #data: LazyArray;
  readonly #mosaic: Mosaic;
  readonly #cells: Cell[];
  readonly #axes: Slice['axes'];

  constructor(data: LazyArray, plan: Plan, axes: Slice['axes']) {
    this.plan = plan;
    this.#data = data;
    this.#axes = axes;
    this.#mosaic = new Mosaic(data.dtype, plan.rulers);
    chunkCache.reserve(this.array.data.byteLength);

    const level = data.resolutions[plan.level]!;
    const along = axes.map((axis) =>
      axis < 0 ? [{ start: 0, stop: 1 }] : stretchesOf(level, axis, plan.rulers[axis]!),
    );
    const whole = wholeRegion(this.array.shape);
    this.#cells = combinations(along.map((stretches) => stretches.map((_, i) => i))).map((place) => {
      const side = (end: 'start' | 'stop'): number[] =>
        whole[end].map(
          (index, axis) => along[axes.indexOf(axis)]?.[place[axes.indexOf(axis)]!]?.[end] ?? index,
        );
      const part = { start: side('start'), stop: side('stop') };
      return {
        part,
        place: place.toReversed(),
        missing: new Set(piecesOf(level, plan.rulers, part)),
        level: Infinity,
      };
    });

    const shape = along.map(({ length }) => length).reverse();
    const longest = Math.max(...along.map((stretches) => stretches.at(-1)!.stop));
    const places = new Uint16Array(3 * longest);
    for (const [i, stretches] of along.entries()) {
      for (const [cell, { start, stop }] of stretches.entries())
        places.fill(cell, i * longest + start, i * longest + stop);
    }
    this.coverage = {
      cells: new NDArray({ data: new Uint8Array(product(shape)), shape, axes: 'zyx' }),
      places: new NDArray({ data: places, shape: [3, longest] }),
    };
  }

  get array(): NDArray {
    return this.#mosaic.array;
  }

  /** The part of this window that a plan needs, or undefined if this window cannot serve it. */
  locate({ level, rulers, needed }: Plan, axes: Slice['axes']): Region | undefined {
    const own = this.plan.rulers;
    const isAlike = (ruler: Ruler, axis: number): boolean =>
      ruler.step === own[axis]!.step &&
      (axes.includes(axis) || (ruler.first === own[axis]!.first && ruler.count === own[axis]!.count));
    if (level !== this.plan.level || `${axes}` !== `${this.#axes}` || !rulers.every(isAlike))
      return undefined;
    const moved = (ends: readonly number[]): number[] =>
      ends.map((end, axis) => end + Math.round((rulers[axis]!.first - own[axis]!.first) / own[axis]!.step));
    const [start, stop] = [moved(needed.start), moved(needed.stop)];
    return start.every((i, axis) => i >= 0 && stop[axis]! <= own[axis]!.count) ? { start, stop } : undefined;
  }

  cellsIn(region: Region): Cell[] {
    return this.#cells.filter(({ part }) => intersect(part, region));
  }

  /** Lets the chunks that failed be asked for again. */
  forgive(): void {
    for (const cell of this.#cells) cell.failure = undefined;
  }

  isCovered({ place }: Cell): boolean {
    return this.coverage.cells.get(place) !== 0;
  }

  /** Takes in a chunk of the window's own level. */
  receive(cell: Cell, piece: Piece, chunk: NDArray): void {
    if (!cell.missing.delete(piece)) return;
    this.#mosaic.fill(piece, chunk);
    cell.level = this.plan.level;
    if (cell.missing.size === 0) this.coverage.cells.set(cell.place, 255);
  }

  /** Fills a cell with the best that is in memory. */
  fillFromCache(cell: Cell): void {
    const { resolutions } = this.#data;
    const cached = ({ ref }: Piece): NDArray | undefined => chunkCache.get(ref.key);
    if (![...cell.missing].every(cached)) {
      for (let level = this.plan.level + 1; level < Math.min(cell.level, resolutions.length); level++) {
        const pieces = piecesOf(resolutions[level]!, this.plan.rulers, cell.part);
        if (!pieces.every(cached)) continue;
        for (const piece of pieces) this.#mosaic.fill(piece, cached(piece)!);
        cell.level = level;
        this.coverage.cells.set(cell.place, 255);
      }
    }
    for (const piece of cell.missing) {
      const chunk = cached(piece);
      if (chunk) this.receive(cell, piece, chunk);
    }
  }

  /** This window as a slice, given the slice of the whole array that it is a part of. */
  sliceOf(whole: Slice): Slice {
    const ruler = (i: number): Ruler => this.plan.rulers[whole.axes[i]!] ?? { first: 0.5, step: 1, count: 1 };
    const toWhole = multiply(
      translation(vector((i) => ruler(i).first - 0.5)),
      scaling(vector((i) => ruler(i).step)),
    );
    const size = vector((i) => ruler(i).count);
    return {
      ...whole,
      size,
      region: wholeRegion(this.array.shape),
      toDisplay: multiply(whole.toDisplay, toWhole),
    };
  }

  dispose(): void {
    chunkCache.reserve(-this.array.data.byteLength);
  }
}
