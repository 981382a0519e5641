import type { Dataset, FileFormatModule, Folder, FolderFormatModule, RandomAccess } from '../dataset.ts';
import { decoding } from '../file-errors.ts';
import type { Reader } from '../reader.ts';
import { randomAccess } from '../source/random-access.ts';
import { readAhead } from '../source/read-ahead.ts';
import { Peer } from './peer.ts';
import type { PageCalls, WorkerCalls } from './protocol.ts';

/** By the name of the format. */
interface Readers {
  readonly whole?: Record<string, Reader>;
  readonly files?: Record<string, FileFormatModule>;
  readonly folders?: Record<string, FolderFormatModule>;
}

/** Makes the calling worker answer the page. */
export function serve({ whole = {}, files = {}, folders = {} }: Readers): void {
  const datasets = new Map<number, { format: string; dataset: Dataset }>();

  const fileOf = (id: number, size: number): RandomAccess =>
    readAhead(
      randomAccess(
        size,
        async (offset, length, signal) => (await page.call('readFile', { id, offset, length }, signal)).data,
      ),
    );
  const folderOf = (id: number): Folder => ({
    read: async (path, signal) => (await page.call('readInFolder', { id, path }, signal)).data,
    readPart: async (path, offset, length, signal) =>
      (await page.call('readInFolder', { id, path, part: { offset, length } }, signal)).data,
  });

  const page: Peer<PageCalls, WorkerCalls> = new Peer<PageCalls, WorkerCalls>(self, {
    ready: () => undefined,
    async decode({ format, bytes, options }, signal) {
      const array = await decoding(format, signal, () => whole[format]!.read(bytes, options));
      const { data, shape, dtype, scale, units } = array;
      return { data, shape, dtype, scale, units, axes: array.axesStated ? array.axes : null };
    },
    async open({ id, format, size }, signal) {
      const dataset = await decoding(format, signal, () =>
        size === undefined
          ? folders[format]!.open(folderOf(id), signal)
          : files[format]!.open(fileOf(id, size), signal),
      );
      signal.throwIfAborted();
      datasets.set(id, { format, dataset });
      return dataset.map((image) => ({
        ...image,
        levels: image.levels.map(({ read: _, ...level }) => level),
      }));
    },
    async read({ id, image, level, region }, signal) {
      const { format, dataset } = datasets.get(id)!;
      const { data, shape } = await decoding(format, signal, () =>
        dataset[image]!.levels[level]!.read(region, signal),
      );
      return { data, shape };
    },
    close: ({ id }) => void datasets.delete(id),
  });
}
