import type { Folder, RandomAccess } from '../dataset.ts';

/** Somewhere that holds a file or a folder. Making one reads nothing. */
export interface Place {
  /** What messages call it. */
  readonly label: string;
  /** What it is sorted and named by. Bytes, and the like, have none. */
  readonly path?: string;
  /** For a URL, which does not tell a file from a folder: the folder that it would be. */
  readonly asFolder?: { readonly folder: Folder; readonly isLikely: boolean };
  open(signal?: AbortSignal): Promise<Found>;
}

export type Found =
  | { readonly file: RandomAccess }
  | { readonly folder: Folder /** The files directly in it. */; list(): Promise<Place[]> }
  | { readonly members: readonly Place[] };

/** The last part of its path. */
export function nameOf({ path = '' }: Place): string {
  return path.split(/[/\\]/).findLast((part) => part !== '') ?? '';
}
