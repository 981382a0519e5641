import type { Clim, ColormapInput, Source, TransformParts } from '@microvis/core';

/** A file that can be read in parts. */
export interface RandomAccess {
  /** In bytes. */
  readonly size: number;
  /** Gives exactly `length` bytes, or throws that the file is cut short. The caller must not change them. */
  read(offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array>;
}

/** Files under one root: a URL, a path, or a folder that the user chose. */
export interface Folder {
  /** Undefined if there is no such file. Any other failure throws. `path` has no leading slash. */
  read(path: string, signal?: AbortSignal): Promise<Uint8Array | undefined>;
  /** Part of a file: from `offset`, or its last `length` bytes if `offset` is `'end'`. */
  readPart(
    path: string,
    offset: number | 'end',
    length: number,
    signal?: AbortSignal,
  ): Promise<Uint8Array | undefined>;
}

/** How a file asks for one channel to be shown. */
export interface ChannelLook {
  readonly name?: string;
  readonly cmap?: ColormapInput;
  readonly clim?: Clim;
  readonly visible?: boolean;
}

/** One image of a file. All of it but the `read` of its levels is plain data, which can cross to a worker. */
export interface StoredImage {
  /** What `key` chooses it by. */
  readonly key: string;
  readonly name?: string;
  /** Finest first. Each `read` gives its chunk packed in C order, in a buffer of its own. */
  readonly levels: readonly Source[];
  /** What places it, beyond the `scale` of its finest level. */
  readonly transform?: TransformParts;
  /** One for each index along `c`; or just one, if there is no such axis. */
  readonly channels?: readonly ChannelLook[];
  /** Present if its values are the ids of objects: the key of the image that they lie over. */
  readonly labelsOf?: string;
}

/** What a format that can be read lazily gives. `imread` takes the first image unless a key names another. */
export type Dataset = readonly StoredImage[];

export interface FileFormatModule {
  open(file: RandomAccess, signal?: AbortSignal): Promise<Dataset>;
}

export interface FolderFormatModule {
  open(folder: Folder, signal?: AbortSignal): Promise<Dataset>;
}
