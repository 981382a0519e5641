import { SAMPLES } from '../array/axes.ts';
import type { Viewpoint } from '../camera/viewpoint.ts';
import type { MicrovisError } from '../error.ts';
import type { Grid } from '../image/samples.ts';
import type { Slice } from '../image/slice.ts';
import { isEqual } from '../model/json.ts';
import { shareOfBudget } from './budget.ts';
import { idOf } from './chunks.ts';
import { Feeder } from './feeder.ts';
import type { LazyArray } from './lazy-array.ts';
import { LookAhead } from './look-ahead.ts';
import { type Allowance, boxAroundFocus, type Plan, planFlat, planVolume } from './plan.ts';
import { Sampling } from './sampling.ts';
import { type Sight, sightOf } from './visible-box.ts';
import type { Coverage, Window } from './window.ts';

/** A part of a lazy array that is in memory, ready to be drawn as any array is. */
export interface Held {
  readonly grid: Grid;
  readonly slice: Slice;
  readonly coverage: Coverage;
  /** Whether all of it that is in view has values. */
  readonly isWhole: boolean;
}

/** What there is to draw now, and what is still to come. */
export interface Streamed {
  readonly held?: Held;
  /** In 3D: a finer box around the camera's centre, to be drawn in place of that part of `held`. */
  readonly detail?: Held;
  /** Present while chunks are on their way. `done` resolves when they have come, or are no longer wanted. */
  readonly loading?: { readonly loaded: number; readonly total: number; readonly done: Promise<void> };
  readonly failure?: MicrovisError;
  readonly notice?: string;
}

export interface StreamLimits {
  /** The longest side of a texture of two and of three dimensions. */
  readonly texture2d: number;
  readonly texture3d: number;
  readonly isInterpolated: boolean;
}

/** A frame of a volume can take long, so while one loads it is drawn this seldom. */
const VOLUME_FRAME_MS = 300;
/** Counted from the last read of all, or in a long outage one round of tries would run into the next. */
const RETRY_AFTER_MS = 5000;

/** Brings into memory what one view needs of one lazy array. */
export class Stream {
  readonly #data: LazyArray;
  readonly #id: number;
  readonly #main: Feeder;
  readonly #detail: Feeder;
  readonly #ahead: LookAhead;
  readonly #sampling: Sampling;
  /** The plane before this one. It stays on screen until the new one has anything to show. */
  #lingering?: Window;
  #done?: { promise: Promise<void>; resolve(): void };
  #requestFrame = (): void => {};
  #hasLimits = false;
  #lastRead = 0;
  #quietUntil = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(data: LazyArray) {
    this.#data = data;
    this.#id = idOf(data.resolutions[0]!.source);
    this.#main = new Feeder(data, this.#arrived);
    this.#detail = new Feeder(data, this.#arrived);
    this.#ahead = new LookAhead(data);
    this.#sampling = Sampling.of(data);
  }

  /** Whether this is still the stream of `data`, which it is not once that has been marked as changed. */
  serves(data: LazyArray): boolean {
    return data === this.#data && idOf(data.resolutions[0]!.source) === this.#id;
  }

  /** `slice` is that of the whole array at its finest, and `names` are what the node calls its axes. */
  update(
    viewpoint: Viewpoint,
    slice: Slice,
    names: readonly string[],
    limits: StreamLimits,
    requestFrame: () => void,
  ): Streamed {
    const sight = sightOf(viewpoint, slice);
    if (!sight) {
      this.pause();
      return {};
    }
    this.#requestFrame = requestFrame;
    this.#quietUntil = slice.kind === 'volume' ? performance.now() + VOLUME_FRAME_MS : 0;
    const [plan, finer] = this.#plan(viewpoint, slice, sight, this.#allowance(slice, names, limits));
    const [main, detail] = [this.#main, this.#detail];
    if (this.#pending === 0 && performance.now() - this.#lastRead > RETRY_AFTER_MS) {
      for (const part of [main.window, detail.window, this.#sampling]) part?.forgive();
    }
    const old = main.follow(plan, slice.axes, sight.focus, 1);
    if (finer) detail.follow(finer, slice.axes, sight.focus, 2)?.dispose();
    else detail.release();
    this.#linger(old, slice);
    this.#sampling.join(names, this.#arrived);
    const pending = this.#pending;
    this.#ahead.follow(slice, names, plan, pending === 0, main.window!.array.data.byteLength);

    const heldOf = (window: Window, isWhole: boolean): Held => {
      return {
        grid: { data: window.array, axes: names },
        slice: window.sliceOf(slice),
        coverage: window.coverage,
        isWhole,
      };
    };
    this.#hasLimits ||= !this.#sampling.isRunning;
    const drawn = {
      // Drawn before its limits are known, it would flash.
      held: this.#hasLimits ? heldOf(this.#lingering ?? main.window!, main.covered === 1) : undefined,
      detail: detail.window && detail.covered === 1 ? heldOf(detail.window, true) : undefined,
      notice: noticeOf(plan, slice),
      failure: main.failure ?? detail.failure ?? this.#sampling.failure,
    };
    if (pending === 0) {
      this.#finish();
      return drawn;
    }
    // Whoever waited for the plane before must look again.
    if (old) this.#finish();
    const total = main.total + detail.total + Number(this.#sampling.isRunning);
    return { ...drawn, loading: { loaded: total - pending, total, done: this.#whenDone() } };
  }

  /** Cancels its reads until the next `update`. */
  pause(): void {
    this.#main.pause();
    this.#detail.pause();
    this.#ahead.stop();
    this.#sampling.leave(this.#arrived);
    this.#finish();
  }

  dispose(): void {
    this.pause();
    this.#main.release();
    this.#detail.release();
    this.#lingering?.dispose();
  }

  #allowance(
    slice: Slice,
    names: readonly string[],
    { texture2d, texture3d, isInterpolated }: StreamLimits,
  ): Allowance {
    const longest = slice.kind === 'plane' ? texture2d : texture3d;
    const samples = this.#data.shape[names.indexOf(SAMPLES)] ?? 1;
    // Half, as there may be a second window: a volume's detail, or the plane before.
    return {
      bytes: shareOfBudget() / 2,
      sides: [Math.floor(longest / samples), longest, longest],
      apron: isInterpolated ? 2 : 0,
    };
  }

  #plan(viewpoint: Viewpoint, slice: Slice, sight: Sight, allowance: Allowance): [Plan, Plan?] {
    if (slice.kind !== 'volume') return [planFlat(this.#data, slice, sight, allowance)];
    const plan = planVolume(this.#data, slice, sight.box, allowance);
    // A slanting view sees a long way through the volume at any zoom, so only its middle can get finer.
    const box = boxAroundFocus(sight, Math.max(...viewpoint.size));
    const finer = box && planVolume(this.#data, slice, box, allowance);
    const isFiner =
      finer && (finer.level < plan.level || (finer.level === plan.level && finer.skip < plan.skip));
    return isFiner ? [plan, finer] : [plan];
  }

  #linger(old: Window | undefined, slice: Slice): void {
    const { window, covered, pending } = this.#main;
    const onScreen = (candidate?: Window): unknown =>
      slice.axes.map((axis) => candidate?.plan.rulers[axis] ?? null);
    const keeps = (candidate?: Window): candidate is Window =>
      candidate !== undefined &&
      covered === 0 &&
      pending > 0 &&
      candidate.array.shape.join() === window?.array.shape.join() &&
      isEqual(onScreen(candidate), onScreen(window));
    const kept = [this.#lingering, old].find(keeps);
    for (const other of [this.#lingering, old]) if (other !== kept) other?.dispose();
    this.#lingering = kept;
  }

  get #pending(): number {
    return this.#main.pending + this.#detail.pending + Number(this.#sampling.isRunning);
  }

  readonly #arrived = (): void => {
    this.#lastRead = performance.now();
    const isLast = this.#pending === 0;
    const wait = isLast ? 0 : this.#quietUntil - performance.now();
    if (isLast) this.#finish();
    if (wait <= 0) this.#requestFrame();
    else this.#timer ??= setTimeout(() => this.#endQuiet(), wait);
  };

  #endQuiet(): void {
    this.#timer = undefined;
    this.#requestFrame();
  }

  #whenDone(): Promise<void> {
    if (!this.#done) {
      let resolve = (): void => {};
      const promise = new Promise<void>((done) => {
        resolve = done;
      });
      this.#done = { promise, resolve };
    }
    return this.#done.promise;
  }

  #finish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#done?.resolve();
    this.#done = undefined;
  }
}

function noticeOf({ isCropped, isReduced, skip }: Plan, { kind }: Slice): string | undefined {
  if (isCropped)
    return 'This data has no level coarse enough for the view, so only its middle is shown. Zoom in to see the rest.';
  if (isReduced && kind !== 'volume')
    return 'What is in view is past the budget, and so is shown less sharp.';
  return skip > 1 && kind === 'volume'
    ? `This volume is past the budget, so only 1 voxel in ${skip} along each axis is shown.`
    : undefined;
}
