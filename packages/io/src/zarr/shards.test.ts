import { expect, it } from 'vitest';
import { expectFailure } from '../../test/failures.ts';
import { folderOf, readAll, readChunk } from '../../test/stored-images.ts';
import { arrayV3, bytesOf, littleEndian, valuesOf } from '../../test/zarr-stores.ts';
import { crc32c } from '../binary/checksums.ts';
import { open } from './open-zarr.ts';

const NONE = 2n ** 64n - 1n;

/** Two shards of three chunks. The second shard, and the middle chunk of the first, are missing. */
function store(index_location) {
  const first = index_location === 'start' ? 52n : 0n;
  const entries = bytesOf(BigUint64Array.of(first + 2n, 2n, NONE, NONE, first, 2n));
  const index = [...entries, ...bytesOf(Uint32Array.of(crc32c(entries)))];
  const configuration = {
    chunk_shape: [2],
    codecs: ['bytes'],
    index_codecs: [littleEndian, 'crc32c'],
    index_location,
  };
  return {
    'zarr.json': arrayV3({
      shape: [7],
      chunks: [6],
      fill_value: 9,
      codecs: [{ name: 'sharding_indexed', configuration }],
    }),
    'c/0': Uint8Array.from(first ? [...index, 5, 6, 1, 2] : [5, 6, 1, 2, ...index]),
  };
}

it.each(['start', 'end'])(
  'reads shards with the index at the %s, unless they are cut short',
  async (location) => {
    const files = store(location);
    expect(await valuesOf(files)).toEqual([1, 2, 9, 9, 5, 6, 9]);
    for (const length of files['c/0'].keys()) {
      await expectFailure(
        valuesOf({ ...files, 'c/0': files['c/0'].subarray(0, length) }),
        'corrupt-file',
        /shard c\/0/,
      );
    }
  },
);

it('reads an index once, and then only the range of each chunk', async () => {
  const folder = folderOf(store('end'));
  const [source] = (await open(folder))[0].levels;
  await Promise.all([0, 1, 2].map((at) => readChunk(source, [at])));
  expect(folder.log).toEqual([['zarr.json'], ['c/0', 'end', 52], ['c/0', 2, 2], ['c/0', 0, 2]]);
});

it('gives a chunk although another that shared its index was cancelled', async () => {
  const [source] = (await open(folderOf(store('end'))))[0].levels;
  const controller = new AbortController();
  const reads = [readChunk(source, [0], controller.signal), readChunk(source, [2])];
  controller.abort();
  const [cancelled, wanted] = await Promise.allSettled(reads);
  expect(cancelled.reason).toBe(controller.signal.reason);
  expect([...wanted.value.data]).toEqual([5, 6]);
});

it('asks again for an index that failed', async () => {
  const folder = folderOf(store('end'));
  const { readPart } = folder;
  const [source] = (await open(folder))[0].levels;
  folder.readPart = () => Promise.reject(new Error('500'));
  await expect(readAll(source)).rejects.toThrow('500');
  folder.readPart = readPart;
  expect((await readAll(source))[0]).toBe(1);
});
