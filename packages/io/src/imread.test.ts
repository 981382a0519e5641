import { mkdtemp, rm, truncate, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { encodeJpeg } from '../test/encode-jpeg.ts';
import { encodeNpy, encodeZip } from '../test/encode-numpy.ts';
import { encodePng } from '../test/encode-png.ts';
import { expectFailure } from '../test/failures.ts';
import { imread } from './index.ts';

const npy = encodeNpy({ shape: '(1, 2)', data: [5, 5] });
const files = {
  png: encodePng({ width: 2, height: 1 }, [5, 5]),
  jpeg: encodeJpeg({ width: 2, height: 1, components: [{ value: () => 5 }] }),
  npy,
  npz: encodeZip({ 'a.npy': npy }),
};
const expectRead = async (source) => expect([...(await imread(source)).data]).toEqual([5, 5]);

describe('imread from memory', () => {
  it.each(Object.entries(files))('reads %s from any view, and shares nothing with it', async (_, file) => {
    for (const Kind of [ArrayBuffer, SharedArrayBuffer]) {
      const padded = new Uint8Array(new Kind(file.length + 8));
      padded.set(file, 3);
      const before = padded.slice();
      await expectRead(padded.buffer.slice(3, -5));
      await expectRead(new DataView(padded.buffer, 3, file.length));
      (await imread(Buffer.from(padded.buffer, 3, file.length))).data.fill(0);
      expect(padded).toEqual(before);
    }
  });

  it('reads a buffer from another realm', () =>
    expectRead(runInNewContext('Uint8Array.from(npy).buffer', { npy })));

  it('reads a Blob, a File whatever its name, and data: and blob: URLs', async () => {
    await expectRead(new Blob([npy]));
    await expectRead(new File([npy], 'really-npy.png'));
    await expectRead(`data:;base64,${npy.toString('base64')}`);
    const url = URL.createObjectURL(new Blob([npy]));
    await expectRead(url);
    URL.revokeObjectURL(url);
    await expectFailure(imread(url), 'read-failed', /revoked/);
  });

  it.each([
    ['\n<!DOCTYPE html><html>', /^imread\('cells.png'\): it is an HTML page.*PNG, JPEG, NPY, NPZ/],
    ['GIF89a', /GIF/],
    ['version https://git-lfs', /Git LFS/],
    ['hello', /unknown format.*68 65 6c/],
  ])('says what it found in %j', (text, message) =>
    expectFailure(imread(new File([text], 'cells.png')), 'unsupported', message),
  );

  it('checks its arguments', async () => {
    for (const source of [undefined, null, '', 7, [], [1], {}, Promise.resolve(npy)]) {
      await expectFailure(imread(source), 'invalid-value', /^imread: got .* expected (a URL|at least one)/);
    }
    await expectFailure(imread(npy, { keys: 'a' }), 'unknown-name', /Did you mean 'key'/);
    await expectFailure(imread(npy, { key: 'a' }), 'invalid-value', /holds one array/);
    await expectFailure(imread(files.npz, { key: 0 }), 'invalid-value', /string/);
    await expectFailure(imread(npy, { signal: new AbortController() }), 'invalid-value', /AbortSignal/);
    await expectFailure(imread(npy, { maxBytes: '1 GB' }), 'invalid-value', /maxBytes/);
    await expectFailure(imread(npy, { headers: { 'a b': 'c' } }), 'invalid-value', /headers/);
    await expectFailure(imread(npy, { credentials: true }), 'invalid-value', /same-origin/);
    await expectFailure(imread(npy, null), 'invalid-value', /options/);
  });

  it.each(Object.entries(files))('holds the array of %s, and not the file, to maxBytes', async (_, file) => {
    expect((await imread(file, { maxBytes: 2 })).shape).toEqual([1, 2]);
    await expectFailure(imread(file, { maxBytes: 1 }), 'too-large', /needs 2 bytes.*maxBytes.*readNodes/);
  });

  it('rejects with the reason of an aborted signal', async () => {
    await expect(imread(npy, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    const controller = new AbortController();
    const reading = imread(npy, { signal: controller.signal });
    controller.abort('later');
    await expect(reading).rejects.toBe('later');
  });
});

describe('imread from disk', () => {
  let folder = '';
  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'microvis-io-'));
  });
  afterAll(() => rm(folder, { recursive: true }));

  it('reads a path, or a file: URL', async () => {
    const path = join(folder, '50% #1.npy');
    await writeFile(path, npy);
    const url = pathToFileURL(path);
    for (const source of [path, relative('.', path), url, url.href]) await expectRead(source);
  });

  it('names a missing path', async () => {
    await expectFailure(imread('missing.png'), 'read-failed', /'missing.png'.*no such file in /);
  });

  it('refuses a file of over 2 GB without reading it', async () => {
    const path = join(folder, 'sparse.npy');
    await writeFile(path, encodeNpy({ shape: '(65536, 32769)' }));
    await truncate(path, 2 ** 32);
    await expectFailure(imread(path), 'too-large', /sparse.npy.*2.01 GB.*readNodes/);
  });
});

describe('imread over HTTP', () => {
  const stalled = new AbortController();
  const routes = {
    '/array': (response) => response.end(npy),
    '/moved': (response) => response.writeHead(302, { Location: '/array' }).end(),
    '/reset': (response) => response.destroy(),
    '/dropped': (response) =>
      response.writeHead(200, { 'Content-Length': 999 }).write(npy, () => response.destroy()),
    '/huge': (response) => response.writeHead(200, { 'Content-Length': 3 * 2 ** 30 }).write(npy),
    '/stalled': (response) => response.write(npy, () => stalled.abort()),
  };
  const notFound = (response) => response.writeHead(404).end('<html>');
  const server = createServer((request, response) => (routes[request.url] ?? notFound)(response));
  const at = (path) => `http://127.0.0.1:${server.address().port}${path}`;
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => server.close().closeAllConnections());

  it('reads a string or a URL, and follows a redirect', async () => {
    for (const source of [at('/array'), new URL(at('/array')), at('/moved')]) await expectRead(source);
  });

  it('names the URL and the status, but not the query', () =>
    expectFailure(imread(at('/a.png?token=secret')), 'read-failed', /\/a.png\?…'\): .* 404 Not Found/));

  it('reports a connection that breaks', async () => {
    await expectFailure(imread(at('/reset')), 'read-failed', /reset.*request failed/);
    await expectFailure(imread(at('/dropped')), 'read-failed', /dropped.*broke off/);
  });

  it('refuses a download of over 2 GB at once', () =>
    expectFailure(imread(at('/huge')), 'too-large', /3 GB/));

  it('can be cancelled in mid-download', () =>
    expect(imread(at('/stalled'), { signal: stalled.signal })).rejects.toMatchObject({ name: 'AbortError' }));
});
