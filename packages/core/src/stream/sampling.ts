import { asMicrovisError, type MicrovisError, report } from '../error.ts';
import { idOf } from './chunks.ts';
import type { LazyArray } from './lazy-array.ts';
import { readSample } from './read-sample.ts';

const samplings = new WeakMap<LazyArray, Sampling>();

/** Reads the sample of one lazy array for as long as some view waits for it. */
export class Sampling {
  readonly #data: LazyArray;
  readonly #waiting = new Set<() => void>();
  /** The id of the source that the last reading was of. It changes when the array is marked as changed. */
  #id?: number;
  #running?: AbortController;
  #failure?: MicrovisError;

  static of(data: LazyArray): Sampling {
    if (!samplings.has(data)) samplings.set(data, new Sampling(data));
    return samplings.get(data)!;
  }

  private constructor(data: LazyArray) {
    this.#data = data;
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  get failure(): MicrovisError | undefined {
    return this.#failure;
  }

  /** Starts reading if limits have been asked for, and there is no current sample. Calls `ended` when that ends. */
  join(axes: readonly string[], ended: () => void): void {
    const id = idOf(this.#data.resolutions[0]!.source);
    if (this.#data.isSampleWanted && id !== this.#id) this.#start(id, axes).catch(report);
    if (this.#running) this.#waiting.add(ended);
  }

  /** Lets the next `join` try again after a failure. */
  forgive(): void {
    if (this.#failure) this.#id = undefined;
  }

  leave(ended: () => void): void {
    this.#waiting.delete(ended);
    if (this.#waiting.size > 0 || !this.#running) return;
    this.#running.abort();
    [this.#running, this.#id] = [undefined, undefined];
  }

  async #start(id: number, axes: readonly string[]): Promise<void> {
    this.#running?.abort();
    [this.#id, this.#running, this.#failure] = [id, new AbortController(), undefined];
    const { signal } = this.#running;
    const outcome = await readSample(this.#data, axes, signal).catch((error) =>
      asMicrovisError(error, 'read-failed', 'Limits could not be found'),
    );
    if (signal.aborted) return;
    this.#running = undefined;
    if (outcome instanceof Error) this.#failure = outcome;
    else this.#data.takeSample(outcome);
    for (const ended of this.#waiting) ended();
    this.#waiting.clear();
  }
}
