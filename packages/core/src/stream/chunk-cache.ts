import type { NDArray } from '../array/ndarray.ts';
import { settings } from '../settings.ts';

/** The chunks that were read, for the whole page. Those used longest ago go first when the budget is passed. */
class ChunkCache {
  readonly #chunks = new Map<string, NDArray>();
  #bytes = 0;
  #reserved = 0;

  /** With what is reserved. */
  get bytes(): number {
    return this.#bytes + this.#reserved;
  }

  get(key: string): NDArray | undefined {
    const chunk = this.#chunks.get(key);
    if (chunk && this.#chunks.delete(key)) this.#chunks.set(key, chunk);
    return chunk;
  }

  put(key: string, chunk: NDArray): void {
    this.#drop(key);
    this.#chunks.set(key, chunk);
    this.#bytes += chunk.data.byteLength;
    this.#trim();
  }

  /** Counts other copies of lazy data against the budget; a negative number gives them back. */
  reserve(bytes: number): void {
    this.#reserved += bytes;
    this.#trim();
  }

  dropSource(id: number): void {
    for (const key of this.#chunks.keys()) if (key.startsWith(`${id}:`)) this.#drop(key);
  }

  #trim(): void {
    for (const key of this.#chunks.keys()) {
      if (this.bytes <= settings.memoryBudget) return;
      this.#drop(key);
    }
  }

  #drop(key: string): void {
    this.#bytes -= this.#chunks.get(key)?.data.byteLength ?? 0;
    this.#chunks.delete(key);
  }
}

export const chunkCache = new ChunkCache();
