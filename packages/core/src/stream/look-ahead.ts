import { SAMPLES } from '../array/axes.ts';
import type { Slice } from '../image/slice.ts';
import { settings } from '../settings.ts';
import { chunkCache } from './chunk-cache.ts';
import type { LazyArray } from './lazy-array.ts';
import { piecesOf } from './mosaic.ts';
import type { Plan } from './plan.ts';
import { requestQueue } from './request-queue.ts';

/** After all that is in view. */
const PRIORITY = 10;

/** Reads the planes that are likely to be shown next: on the way that the user was stepping, or on either side. */
export class LookAhead {
  readonly #data: LazyArray;
  #last?: readonly number[];
  #heading?: { axis: number; steps: number[] };
  /** What has been tried for this plane. It is not tried twice, even if it failed or the cache had no room. */
  readonly #tried = new Set<string>();

  constructor(data: LazyArray) {
    this.#data = data;
  }

  /** `isIdle` says that all that is in view has arrived. Until then, nothing is read ahead. */
  follow(slice: Slice, names: readonly string[], plan: Plan, isIdle: boolean, bytes: number): void {
    const { start } = slice.region;
    const hidden = start
      .map((_, axis) => axis)
      .filter((axis) => !slice.axes.includes(axis) && names[axis] !== SAMPLES && this.#data.shape[axis]! > 1);
    const stepped = hidden.find((axis) => this.#last && this.#last[axis] !== start[axis]);
    if (stepped !== undefined) {
      const sign = Math.sign(start[stepped]! - this.#last![stepped]!);
      this.#heading = { axis: stepped, steps: [sign, 2 * sign] };
      this.#tried.clear();
    }
    this.#last = start;
    const { axis, steps } = this.#heading ?? { axis: hidden.at(-1) ?? -1, steps: [1, -1] };
    if (!isIdle || !hidden.includes(axis) || 8 * bytes > settings.memoryBudget) {
      this.stop();
      return;
    }

    const ruler = plan.rulers[axis]!;
    const isInside = (step: number): boolean =>
      start[axis]! + step >= 0 && start[axis]! + step + ruler.count <= this.#data.shape[axis]!;
    const wants = steps.filter(isInside).flatMap((step, i) =>
      piecesOf(
        this.#data.resolutions[plan.level]!,
        plan.rulers.with(axis, { ...ruler, first: ruler.first + step }),
        plan.needed,
      )
        .filter(({ ref }) => !chunkCache.get(ref.key) && !this.#tried.has(ref.key))
        .map(({ ref }) => {
          // A failure is reported if the plane is ever shown, as it is then read again.
          const done = (): unknown => this.#tried.add(ref.key);
          return { ref, priority: PRIORITY + i, loaded: done, failed: done };
        }),
    );
    requestQueue.want(this, wants);
  }

  stop(): void {
    requestQueue.want(this, []);
  }
}
