import type { NDArray } from '@microvis/core';

export interface ReadOptions {
  readonly key?: string;
  /** The most that the array may take. */
  readonly maxBytes?: number;
}

/**
 * What the module of a format that is decoded whole exports. `bytes` may be the caller's own, so `read` neither writes to them nor
 * returns a view of them. Its errors give only the cause: `imread` adds the file's name, and reports anything
 * that is not a MicrovisError as a corrupt file.
 */
export interface Reader {
  read(bytes: Uint8Array, options: ReadOptions): NDArray | Promise<NDArray>;
}
