import { product, type TypedArray } from '@microvis/core';
import type { Folder } from '../dataset.ts';
import { corrupt, truncated } from '../file-errors.ts';
import type { Sharding } from './array-metadata.ts';
import { createPipeline, type Pipeline } from './pipeline.ts';

const ABSENT = 2n ** 64n - 1n;
/** For each array, in bytes. */
const INDEX_BUDGET = 16 * 2 ** 20;
const MOST_INDEXES = 1024;

interface IndexRequest {
  readonly index: Promise<TypedArray | undefined>;
  readonly signal?: AbortSignal;
}

/** Reads the chunks of a sharded array by range, and keeps the indexes of the shards last used. */
export class Shards {
  readonly #folder: Folder;
  readonly #sharding: Sharding;
  readonly #pipeline: Pipeline;
  readonly #indexLength: number;
  readonly #requests = new Map<string, IndexRequest>();

  constructor(folder: Folder, sharding: Sharding) {
    const { counts, indexCodecs } = sharding;
    this.#folder = folder;
    this.#sharding = sharding;
    this.#pipeline = createPipeline(indexCodecs, { dtype: 'uint64', bigEndian: false }, [...counts, 2]);
    this.#indexLength = 16 * product(counts) + 4 * indexCodecs.filter(({ name }) => name === 'crc32c').length;
  }

  /** The place in the grid of shards that holds a place in the grid of chunks. */
  shardOf(place: readonly number[]): number[] {
    return place.map((at, axis) => Math.floor(at / this.#sharding.counts[axis]!));
  }

  /** The stored bytes of the chunk at `place`, from its shard at `path`. Undefined if it was never written. */
  async read(path: string, place: readonly number[], signal?: AbortSignal): Promise<Uint8Array | undefined> {
    const index = await this.#indexOf(path, signal);
    signal?.throwIfAborted();
    if (!index) return undefined;
    const { stride } = this.#pipeline;
    const at = this.#sharding.counts.reduce(
      (sum, count, axis) => sum + (place[axis]! % count) * stride[axis]!,
      0,
    );
    const entry = [index[at], index[at + stride.at(-1)!]];
    if (entry.every((value) => value === ABSENT)) return undefined;
    const [offset = 0, length = 0] = entry.map(Number);
    if (length === 0 || length >= 2 ** 32 || !Number.isSafeInteger(offset + length)) {
      throw corrupt(`the index of shard ${path} is damaged`);
    }
    const bytes = await this.#folder.readPart(path, offset, length, signal);
    if (bytes?.length !== length) throw truncated(`shard ${path}`);
    return bytes;
  }

  async #indexOf(path: string, signal?: AbortSignal): Promise<TypedArray | undefined> {
    const requests = this.#requests;
    const request = requests.get(path) ?? { index: this.#readIndex(path, signal), signal };
    requests.delete(path);
    requests.set(path, request);
    if (requests.size > Math.min(MOST_INDEXES, Math.ceil(INDEX_BUDGET / this.#indexLength))) {
      requests.delete(requests.keys().next().value!);
    }
    try {
      return await request.index;
    } catch (thrown) {
      if (requests.get(path) === request) requests.delete(path);
      // The chunk that first asked for this index was cancelled, but this one is still wanted.
      if (request.signal?.aborted && !signal?.aborted) return this.#indexOf(path, signal);
      throw thrown;
    }
  }

  async #readIndex(path: string, signal?: AbortSignal): Promise<TypedArray | undefined> {
    const from = this.#sharding.indexAtStart ? 0 : 'end';
    const bytes = await this.#folder.readPart(path, from, this.#indexLength, signal);
    return bytes && this.#pipeline.decode(bytes, `the index of shard ${path}`);
  }
}
