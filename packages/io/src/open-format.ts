// Runs the reader of a format: in a worker where that pays and is possible, and otherwise on this thread.
import { MicrovisError, mismatch, type NDArray } from '@microvis/core';
import { type Contents, type OpenDataset, type OpenOptions, wrapReads } from './contents.ts';
import type { Dataset, Folder, RandomAccess } from './dataset.ts';
import { checkSize, decoding, workingLimit } from './file-errors.ts';
import { type Format, zarr } from './formats.ts';
import { isNode } from './source/path-place.ts';
import { readAhead } from './source/read-ahead.ts';

/** A shorter file is decoded in less time than a worker takes to start. */
const WORKER_BYTES = 2 ** 18;
/** Where a format can be read either way, a file up to this size is read whole. */
const WHOLE_BYTES = 2 ** 23;

export async function openFile(file: RandomAccess, format: Format, options: OpenOptions): Promise<Contents> {
  const { key, signal, isLazy } = options;
  const { name, lazy, whole } = format;
  if (key !== undefined && !format.hasKeys) {
    throw mismatch(key, `no \`key\`, as a file in ${name} format holds one array`);
  }
  if (!lazy || (whole && file.size <= WHOLE_BYTES))
    return { array: await decodeWhole(file, format, options) };

  const workers = isLazy || file.size > WORKER_BYTES ? await loadWorkers() : undefined;
  const opened = await workers?.openInWorker(format, { file }, signal);
  if (opened) return opened;
  const reader = await load(name, lazy);
  return openHere(name, signal, () => reader.open(readAhead(file), signal));
}

export async function openZarr(folder: Folder, { signal }: OpenOptions): Promise<OpenDataset> {
  const opened = await (await loadWorkers())?.openInWorker(zarr, { folder }, signal);
  if (opened) return opened;
  const reader = await load(zarr.name, zarr.lazy);
  return openHere(zarr.name, signal, () => reader.open(folder, signal));
}

async function decodeWhole(file: RandomAccess, format: Format, options: OpenOptions): Promise<NDArray> {
  const { key, maxBytes, signal } = options;
  checkSize('the file', file.size, workingLimit(maxBytes));
  const workers = file.size > WORKER_BYTES ? await loadWorkers() : undefined;
  const decoded = await workers?.decodeInWorker(format, file, { key, maxBytes }, signal);
  if (decoded) return decoded;
  const [reader, bytes] = await Promise.all([
    load(format.name, format.whole!),
    file.read(0, file.size, signal),
  ]);
  signal?.throwIfAborted();
  return decoding(format.name, signal, () => reader.read(bytes, { key, maxBytes }));
}

async function openHere(
  name: string,
  signal: AbortSignal | undefined,
  open: () => Promise<Dataset>,
): Promise<OpenDataset> {
  const dataset = (await decoding(name, signal, open)).map((image) => ({
    ...image,
    levels: image.levels.map((level) => wrapReads(level, (signal, read) => decoding(name, signal, read))),
  }));
  return { dataset };
}

async function loadWorkers(): Promise<typeof import('./workers/in-worker.ts') | undefined> {
  if (isNode() || typeof Worker !== 'function') return undefined;
  return import('./workers/in-worker.ts').catch(() => undefined);
}

function load<T>(name: string, importer: () => Promise<T>): Promise<T> {
  return importer().catch((cause) => {
    throw new MicrovisError('read-failed', `the ${name} reader could not be loaded: ${cause}`, { cause });
  });
}
