// What the page and a worker ask of each other. Only decoding moves to the worker. The page fetches every byte,
// so that one cache and one set of credentials serve both, and every kind of source works.
import type { ArrayDescription, Chunk, Region, Source } from '@microvis/core';
import type { StoredImage } from '../dataset.ts';
import type { ReadOptions } from '../reader.ts';

/**
 * Loads a worker that our own build has bundled into one string. A user's bundler sees an ordinary lazy module,
 * and so needs no configuration.
 */
export type WorkerScript = () => Promise<{ default: new () => Worker }>;

export type DescribedImage = Omit<StoredImage, 'levels'> & { levels: Omit<Source, 'read'>[] };

/** `id` is that of a dataset. */
export type WorkerCalls = {
  ready(request: object): undefined;
  decode(request: { format: string; bytes: Uint8Array; options: ReadOptions }): ArrayDescription;
  /** `size` is that of the file, and absent for a folder. */
  open(request: { id: number; format: string; size?: number }): DescribedImage[];
  read(request: { id: number; image: number; level: number; region: Region }): Chunk;
  close(request: { id: number }): undefined;
};

export type PageCalls = {
  readFile(request: { id: number; offset: number; length: number }): { data: Uint8Array };
  readInFolder(request: { id: number; path: string; part?: { offset: number | 'end'; length: number } }): {
    data?: Uint8Array;
  };
};
