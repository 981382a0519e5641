import type { MicrovisError } from '../error.ts';
import type { Slice } from '../image/slice.ts';
import type { Vector } from '../space/matrix.ts';
import { chunkCache } from './chunk-cache.ts';
import type { LazyArray } from './lazy-array.ts';
import { type Piece, piecesOf } from './mosaic.ts';
import type { Plan } from './plan.ts';
import { requestQueue, type Want } from './request-queue.ts';
import { type Cell, Window } from './window.ts';

/** A source that answers sooner than this needs no coarse stand-in. */
const STAND_IN_AFTER_MS = 100;
const MOST_STAND_INS = 16;

/** Keeps one window filled: makes a new one when the plan outgrows it, and asks for the chunks that it lacks. */
export class Feeder {
  window?: Window;
  /** Chunks that the view needs, and those of them that are still on their way. */
  total = 0;
  pending = 0;
  readonly #data: LazyArray;
  readonly #arrived: () => void;
  /** The owner of its requests for stand-ins. */
  readonly #standIns = {};
  #cells: Cell[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(data: LazyArray, arrived: () => void) {
    this.#data = data;
    this.#arrived = arrived;
  }

  get failure(): MicrovisError | undefined {
    return this.#cells.find(({ failure }) => failure)?.failure;
  }

  /** The share of what is in view that has values, coarse or fine. */
  get covered(): number {
    return (
      this.#cells.filter((cell) => this.window?.isCovered(cell)).length / Math.max(1, this.#cells.length)
    );
  }

  /** Returns the window that it has stopped using, if any, for the caller to dispose of. */
  follow(plan: Plan, axes: Slice['axes'], focus: Vector, rank: number): Window | undefined {
    const old = this.window;
    const kept = old?.locate(plan, axes);
    const window = old && kept ? old : new Window(this.#data, plan, axes);
    this.window = window;
    this.#cells = window.cellsIn(kept ?? plan.needed);
    for (const cell of this.#cells) {
      if (cell.missing.size > 0) window.fillFromCache(cell);
    }

    const distanceOf = ({ part }: Cell): number =>
      Math.hypot(
        ...axes.map((axis, i) => {
          const ruler = window.plan.rulers[axis];
          return ruler
            ? ruler.first + ((part.start[axis]! + part.stop[axis]! - 1) / 2) * ruler.step - focus[i]!
            : 0;
        }),
      );
    const byDistance = this.#cells
      .filter(({ missing }) => missing.size > 0)
      .map((cell) => ({ cell, distance: distanceOf(cell) }))
      .sort((a, b) => a.distance - b.distance);
    const wants = byDistance.flatMap(({ cell }, i) =>
      cell.failure
        ? []
        : [...cell.missing].map((piece) => this.#want(window, cell, piece, rank + i / byDistance.length)),
    );
    const piecesInCell = piecesOf(
      this.#data.resolutions[plan.level]!,
      window.plan.rulers,
      this.#cells[0]?.part,
    ).length;
    [this.total, this.pending] = [this.#cells.length * piecesInCell, wants.length];
    requestQueue.want(this, wants);
    if (wants.length === 0) this.#stopStandIns();
    else this.#timer ??= setTimeout(() => this.#askForStandIns(), STAND_IN_AFTER_MS);
    return window === old ? undefined : old;
  }

  /** Cancels its reads, and keeps what it has. */
  pause(): void {
    requestQueue.want(this, []);
    this.#stopStandIns();
    [this.total, this.pending, this.#cells] = [0, 0, []];
  }

  release(): void {
    this.pause();
    this.window?.dispose();
    this.window = undefined;
  }

  #want(window: Window, cell: Cell, piece: Piece, priority: number): Want {
    const settle = (): void => {
      this.pending--;
      this.#arrived();
    };
    return {
      ref: piece.ref,
      priority,
      loaded(chunk) {
        // At once, as the cache may have no room to keep it until the next frame.
        window.receive(cell, piece, chunk);
        settle();
      },
      failed(error) {
        cell.failure = error;
        settle();
      },
    };
  }

  #askForStandIns(): void {
    const { window } = this;
    this.#timer = undefined;
    const coarsest = this.#data.resolutions.length - 1;
    if (!window || window.plan.level === coarsest) return;
    const blank = this.#cells.filter((cell) => !window.isCovered(cell));
    const pieces = blank.flatMap(({ part }) =>
      piecesOf(this.#data.resolutions[coarsest]!, window.plan.rulers, part),
    );
    const refs = [...new Map(pieces.map(({ ref }) => [ref.key, ref])).values()].filter(
      ({ key }) => !chunkCache.get(key),
    );
    // One that fails is no loss: the chunk that it would stand in for is still reported.
    const wants = refs.slice(0, MOST_STAND_INS).map((ref) => ({ ref, priority: -1, loaded: this.#arrived }));
    requestQueue.want(this.#standIns, wants);
  }

  #stopStandIns(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    requestQueue.want(this.#standIns, []);
  }
}
