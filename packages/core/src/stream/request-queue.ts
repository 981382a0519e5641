import type { NDArray } from '../array/ndarray.ts';
import { type MicrovisError, report } from '../error.ts';
import { settings } from '../settings.ts';
import { chunkCache } from './chunk-cache.ts';
import type { ChunkRef } from './chunks.ts';
import { readChunk } from './read-chunk.ts';

export interface Want {
  readonly ref: ChunkRef;
  /** Lower goes first. One below 0 need not wait for reads that are stuck. */
  readonly priority: number;
  loaded?(chunk: NDArray): void;
  failed?(error: MicrovisError): void;
}

interface Request {
  readonly ref: ChunkRef;
  readonly wants: Set<Want>;
  running?: AbortController;
}

/** Reads beyond `concurrency` that are kept for priorities below 0. */
const SPARE_SLOTS = 2;
/** Sources that answer at once would otherwise keep the page from doing anything else. */
const LONGEST_BURST_MS = 12;

/** The one queue through which the page reads chunks. A chunk that nobody wants any more is cancelled. */
class RequestQueue {
  readonly #requests = new Map<string, Request>();
  readonly #byOwner = new Map<object, readonly Want[]>();
  /** The requests that have yet to start, the most urgent last; undefined when it must be sorted again. */
  #line?: Request[];
  #running = 0;
  #burst?: { since: number; wasCut?: boolean };

  /** Replaces all that `owner` wants. */
  want(owner: object, wants: readonly Want[]): void {
    const before = this.#byOwner.get(owner) ?? [];
    if (before.length === 0 && wants.length === 0) return;
    if (wants.length > 0) this.#byOwner.set(owner, wants);
    else this.#byOwner.delete(owner);
    for (const want of before) this.#requests.get(want.ref.key)?.wants.delete(want);
    for (const want of wants) {
      const request = this.#requests.get(want.ref.key) ?? { ref: want.ref, wants: new Set() };
      this.#requests.set(want.ref.key, request);
      request.wants.add(want);
    }
    for (const { ref } of before) {
      const request = this.#requests.get(ref.key);
      if (request?.wants.size === 0) this.#end(request)?.abort();
    }
    this.#line = undefined;
    // After every node of this frame has had its say.
    queueMicrotask(() => this.#pump());
  }

  /** One chunk, from the cache or ahead of the rest. */
  load(ref: ChunkRef, signal?: AbortSignal): Promise<NDArray> {
    const owner = {};
    return new Promise<NDArray>((loaded, failed) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => failed(signal.reason));
      const cached = chunkCache.get(ref.key);
      if (cached) loaded(cached);
      else this.want(owner, [{ ref, priority: 0, loaded, failed }]);
    }).finally(() => this.want(owner, []));
  }

  #pump(): void {
    if (this.#requests.size === this.#running) return;
    const burst = this.#burst ?? { since: performance.now() };
    if (!this.#burst) {
      this.#burst = burst;
      setTimeout(() => {
        this.#burst = undefined;
        if (burst.wasCut) this.#pump();
      });
    }
    const priorityOf = ({ wants }: Request): number =>
      Math.min(...[...wants].map(({ priority }) => priority));
    this.#line ??= [...this.#requests.values()]
      .filter(({ running }) => !running)
      .map((request) => ({ request, priority: priorityOf(request) }))
      .sort((a, b) => a.priority - b.priority)
      .map(({ request }) => request)
      .reverse();
    for (let next = this.#line.at(-1); next; next = this.#line?.at(-1)) {
      const slots = settings.concurrency + (priorityOf(next) < 0 ? SPARE_SLOTS : 0);
      if (this.#running >= slots) return;
      burst.wasCut = performance.now() - burst.since > LONGEST_BURST_MS;
      if (burst.wasCut) return;
      this.#line?.pop();
      this.#start(next).catch(report);
    }
  }

  async #start(request: Request): Promise<void> {
    request.running = new AbortController();
    const { signal } = request.running;
    this.#running++;
    const outcome = await readChunk(request.ref, signal).catch((error: MicrovisError) => error);
    if (signal.aborted) return;
    this.#end(request);
    if (!(outcome instanceof Error)) chunkCache.put(request.ref.key, outcome);
    for (const want of request.wants) {
      if (outcome instanceof Error) want.failed?.(outcome);
      else want.loaded?.(outcome);
    }
    this.#pump();
  }

  #end(request: Request): AbortController | undefined {
    this.#requests.delete(request.ref.key);
    if (request.running) this.#running--;
    return request.running;
  }
}

export const requestQueue = new RequestQueue();
