import { afterEach, expect, it, vi } from 'vitest';
import { expectFailure } from '../../test/failures.ts';
import { plainTiff, plainZarr, plainZarrValues, readChunk, sourcesOf } from '../../test/plain-files.ts';
import { zarr } from '../formats.ts';
import { imread, readNodes } from '../index.ts';
import { bytesFile, folderOf } from '../source/random-access.ts';
import { openInWorker } from './in-worker.ts';

const tiff = plainTiff(5, 300, (page) => page);
const openTiff = async (source = tiff) => sourcesOf((await readNodes(source))[0])[0];

/** Lists the calls that the page makes of its workers from now on. */
function watchCalls() {
  const { mock } = vi.spyOn(Worker.prototype, 'postMessage');
  return {
    names: () => mock.calls.flatMap(([{ name }]) => name ?? []),
    lastWorker: () => mock.contexts.at(-1),
  };
}

/** The files of `plainZarr`, of which `hook` hears before each read. */
function zarrFolder(hook = () => {}) {
  return folderOf(async (path, signal) => {
    await hook(path, signal);
    const content = plainZarr()[path];
    return content && bytesFile(new Uint8Array(await new Blob([content]).arrayBuffer()));
  });
}

afterEach(() => vi.useRealTimers());

it("decodes lazy reads in a worker, and leaves the caller's bytes alone", async () => {
  const calls = watchCalls();
  expect((await readChunk(await openTiff(), [3, 0, 0]))[0]).toBe(3);
  expect(calls.names()).toContain('read');
  expect(tiff.length).toBeGreaterThan(0);
});

it('decodes a large PNG in a worker, and a small one on the page', async () => {
  for (const [side, expected] of [
    [8, []],
    [400, ['decode']],
  ]) {
    const pixels = new ImageData(side, side);
    pixels.data.set(pixels.data.map((_, i) => (i % 4 === 3 ? 255 : Math.random() * 255)));
    const context = new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
    context.putImageData(pixels, 0, 0);
    const calls = watchCalls();
    const { data, axes } = await imread(await context.canvas.convertToBlob());
    expect([axes.join(''), data.every((value, i) => value === pixels.data[i])]).toEqual(['yxs', true]);
    expect(calls.names().filter((name) => name === 'decode')).toEqual(expected);
  }
});

it('keeps the code of an error, and names the file', () =>
  expectFailure(imread(new File([tiff.subarray(0, -9)], 'a.tif')), 'corrupt-file', /'a.tif'.*truncated/));

it('passes an abort through the worker to the request', async () => {
  const controller = new AbortController();
  let request: AbortSignal | undefined;
  const folder = zarrFolder((path, signal) => {
    if (path !== '0.0') return;
    request = signal;
    controller.abort('gone');
    return new Promise(() => {});
  });
  const { dataset, close } = await openInWorker(zarr, { folder });
  await expect(readChunk(dataset[0].levels[0], [0, 0], controller.signal)).rejects.toBe('gone');
  await expect.poll(() => request.aborted).toBe(true);
  close();
});

it('ends a worker a while after its last dataset is closed', async () => {
  const { close } = await openInWorker({ ...zarr, worker: () => zarr.worker() }, { folder: zarrFolder() });
  const terminate = vi.spyOn(Worker.prototype, 'terminate');
  vi.useFakeTimers();
  close();
  expect(terminate).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(terminate).toHaveBeenCalledOnce();
});

it('opens a dataset again when its worker has crashed', async () => {
  const calls = watchCalls();
  const source = await openTiff();
  calls.lastWorker().dispatchEvent(new ErrorEvent('error', { message: 'crash' }));
  expect((await readChunk(source, [4, 0, 0]))[0]).toBe(4);
});

it('reads a directory handle', async () => {
  const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('a', { create: true });
  const files = { ...plainZarr(), 'b10.tif': plainTiff(1, 1, () => 10), 'b9.tif': plainTiff(1, 1, () => 9) };
  for (const [name, content] of Object.entries(files)) {
    const stream = await (await root.getFileHandle(name, { create: true })).createWritable();
    await stream.write(content);
    await stream.close();
  }
  expect([...(await imread(root)).data]).toEqual(plainZarrValues);
  await root.removeEntry('.zarray');
  expect([...(await imread(root)).data]).toEqual([9, 10]);
});
