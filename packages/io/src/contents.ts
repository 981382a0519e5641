import { type NDArray, type Source, unknownName } from '@microvis/core';
import type { Dataset, StoredImage } from './dataset.ts';
import { unsupported } from './file-errors.ts';
import type { ReadOptions } from './reader.ts';

export interface OpenDataset {
  readonly dataset: Dataset;
  /** Frees at once what would otherwise be freed when the dataset is collected. */
  close?(): void;
}

/** What opening a source gives: the array itself, where the format cannot be read in parts. */
export type Contents = { readonly array: NDArray } | OpenDataset;

export interface OpenOptions extends ReadOptions {
  readonly signal?: AbortSignal;
  /** Whether decoding will go on while the image is on screen, when even short pauses show. */
  readonly isLazy?: boolean;
}

export function chooseImage(dataset: Dataset, key?: string): StoredImage {
  const image = key === undefined ? dataset[0] : dataset.find((candidate) => candidate.key === key);
  if (image) return image;
  if (key === undefined) throw unsupported('it holds no image', 'files with at least one');
  throw unknownName(
    'key',
    key,
    dataset.map((candidate) => candidate.key),
  );
}

/** The same source, with each read passed through `around`. */
export function wrapReads(
  source: Source,
  around: <T>(signal: AbortSignal, read: () => T | Promise<T>) => Promise<T>,
): Source {
  return { ...source, read: (region, signal) => around(signal, () => source.read(region, signal)) };
}
