import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { corpusUrl, hasCorpus, noCorpus } from '../../../../test/support/corpus.ts';
import { flakyServer } from '../../../../test/support/flaky-server.ts';
import { expectFailure } from '../../test/failures.ts';
import { plainTiff, plainZarr, plainZarrValues, readChunk, sourcesOf } from '../../test/plain-files.ts';
import { imread, readNodes } from '../index.ts';
import { mergeReads } from './merge-reads.ts';

const valueAt = (page, i) => (page * 7 + i) % 251;
const plane = (page, side) => Uint8Array.from({ length: side * side }, (_, i) => valueAt(page, i));
const tiff = plainTiff(8, 512, valueAt);
const sent = ({ requests }) => requests.reduce((sum, request) => sum + request.sent, 0);
const expectZarr = async (...args) => expect([...(await imread(...args)).data]).toEqual(plainZarrValues);

async function expectPlane(url, page, options) {
  const [source] = sourcesOf((await readNodes(url, options))[0]);
  expect(Buffer.compare(await readChunk(source, [page, 0, 0]), plane(page, 512))).toBe(0);
}

describe('a file over HTTP', () => {
  it.each([{}, { hideRange: true }, { gzip: true }])(
    'gives the right plane from a server with %j',
    async (fault) => {
      const server = await flakyServer({ a: tiff }, () => fault);
      await expectPlane(`${server.url}/a`, 5);
    },
  );

  it('fetches only the directories and the plane that is asked for', async () => {
    const server = await flakyServer({ a: tiff });
    await expectPlane(`${server.url}/a`, 5);
    expect(sent(server)).toBeLessThan(tiff.length / 2);
  });

  it('is downloaded once from a server that ignores Range', async () => {
    const server = await flakyServer({ a: tiff }, () => ({ ignoreRange: true }));
    await expectPlane(`${server.url}/a`, 5);
    expect(server.requests).toHaveLength(1);
  });

  it('is right when only later ranges are ignored', async () => {
    const server = await flakyServer({ a: tiff }, ({ attempt }) => ({ ignoreRange: attempt > 1 }));
    await expectPlane(`${server.url}/a`, 5);
    expect(server.requests).toHaveLength(2);
  });

  it('has its 1,000 directories walked in a few requests', async () => {
    const server = await flakyServer({ a: plainTiff(1000, 64, valueAt) });
    expect((await readNodes(`${server.url}/a`))[0].data.shape).toEqual([1000, 64, 64]);
    expect(server.requests.length).toBeLessThanOrEqual(10);
  });

  it('takes imread one request if it is short', async () => {
    const server = await flakyServer({ a: tiff });
    expect((await imread(`${server.url}/a`)).shape).toEqual([8, 512, 512]);
    expect(server.requests).toHaveLength(1);
  });

  it.each([{ status: 503 }, { drop: 'at-once' }, { drop: 'midway' }])(
    'survives %j on the way',
    async (fault) => {
      const server = await flakyServer({ a: tiff }, ({ attempt }) => [1, 4].includes(attempt) && fault);
      await expectPlane(`${server.url}/a`, 5);
    },
  );

  it('names the file when a later read fails, or the file has changed', async () => {
    const files = { 'a.tif': tiff };
    const server = await flakyServer(files);
    const [source] = sourcesOf((await readNodes(`${server.url}/a.tif?token=secret`))[0]);
    server.fault = () => ({ status: 403 });
    await expectFailure(readChunk(source, [5, 0, 0]), 'read-failed', /a.tif\?…'\): .*403/);
    server.fault = () => undefined;
    files['a.tif'] = plainTiff(9, 512, valueAt);
    await expectFailure(readChunk(source, [5, 0, 0]), 'read-failed', /changed on the server/);
  });

  it('hangs up when a read is cancelled', async () => {
    const server = await flakyServer({ a: tiff });
    const [source] = sourcesOf((await readNodes(`${server.url}/a`))[0]);
    const controller = new AbortController();
    server.fault = () => {
      controller.abort('gone');
      return { delay: 500 };
    };
    await expect(readChunk(source, [5, 0, 0], controller.signal)).rejects.toBe('gone');
    await expect.poll(() => server.requests.at(-1).cancelled).toBe(true);
  });

  it('merges reads that lie close together, and keeps one going when another is cancelled', async () => {
    const asked = [];
    const controller = new AbortController();
    const read = mergeReads(async (offset, length, signal) => {
      asked.push([offset, length]);
      await null;
      controller.abort('gone');
      signal.throwIfAborted();
      return tiff.subarray(offset, offset + length);
    });
    const results = await Promise.allSettled([read(300, 2), read(100, 50, controller.signal), read(1e6, 1)]);
    expect(asked).toEqual([
      [100, 202],
      [1e6, 1],
    ]);
    expect(results.map(({ value, reason }) => reason ?? [...value])).toEqual([
      [tiff[300], tiff[301]],
      'gone',
      [tiff[1e6]],
    ]);
  });
});

describe('a Zarr over HTTP', () => {
  it.each(['a.zarr', 'a.zarr/', 'a.zarr/.zarray', 'a.png', 'a b'])(
    'is found at %s, with 404 as the fill value',
    async (path) => {
      const server = await flakyServer(plainZarr(`${path.split('/')[0]}/`));
      await expectZarr(`${server.url}/${path}`);
    },
  );

  it("takes a development server's index page for a missing file", async () => {
    const server = await flakyServer(plainZarr('a/'), () => ({ indexPage: true }));
    await expectZarr(`${server.url}/a`);
    await expectFailure(imread(`${server.url}/b.zarr`), 'unsupported', /b.zarr.*HTML page/);
  });

  it('sends the query and the headers with every request', async () => {
    const server = await flakyServer(plainZarr('a/'));
    await expectZarr(`${server.url}/a?sig=a%2Fb`, { headers: { Authorization: 'Bearer 1' } });
    for (const request of server.requests) {
      expect(request).toMatchObject({ query: '?sig=a%2Fb', headers: { authorization: 'Bearer 1' } });
    }
  });

  it.each([{ status: 500 }, { drop: 'at-once' }, { drop: 'midway' }])(
    'asks again for a chunk after %j',
    async (fault) => {
      const server = await flakyServer(
        plainZarr(),
        ({ path, attempt }) => path === '0.1' && attempt < 3 && fault,
      );
      await expectZarr(server.url);
    },
  );

  it.each([
    [500, 4],
    [403, 1],
  ])('reports a chunk that answers %i, after %i tries', async (status, tries) => {
    const server = await flakyServer(plainZarr('a.zarr/'), ({ path }) => path.endsWith('0.1') && { status });
    await expectFailure(
      imread(`${server.url}/a.zarr`),
      'read-failed',
      new RegExp(`a.zarr.*'0.1'.*${status}`),
    );
    expect(server.requests.filter(({ path }) => path.endsWith('0.1'))).toHaveLength(tries);
  });

  it('reports a store that is missing or forbidden', async () => {
    const server = await flakyServer({}, ({ path }) => path.startsWith('b') && { status: 403 });
    await expectFailure(readNodes(`${server.url}/a.zarr`), 'read-failed', /a.zarr.*404/);
    await expectFailure(readNodes(`${server.url}/b.zarr`), 'read-failed', /b.zarr.*403/);
  });

  it('refuses a huge array from its metadata, and limits the requests for a smaller one', async () => {
    const withShape = (shape) => JSON.stringify({ ...JSON.parse(plainZarr()['.zarray']), shape });
    const files = { 'a/.zarray': withShape([1e6, 1e6]), 'b/.zarray': withShape([40, 2]) };
    const server = await flakyServer(files, () => ({ delay: 10 }));
    await expectFailure(imread(`${server.url}/a`), 'too-large', /931.33 GB.*limit of 2 GB.*readNodes/);
    await imread(`${server.url}/b`);
    expect(server.mostAtOnce).toBeGreaterThan(1);
    expect(server.mostAtOnce).toBeLessThanOrEqual(8);
  });

  it.for([{}, { ignoreRange: true }, { hideRange: true }, { gzip: true }])(
    'reads shards from a server with %j',
    async (fault, { skip }) => {
      skip(!hasCorpus, noCorpus);
      const server = await flakyServer(fileURLToPath(corpusUrl('zarr')), () => fault);
      for (const name of ['v3_sharded_gzip.zarr', 'tczyx_v05.ome.zarr']) {
        const [remote, local] = [
          await imread(`${server.url}/${name}`),
          await imread(corpusUrl(`zarr/${name}`)),
        ];
        expect(Buffer.from(remote.data.buffer).equals(Buffer.from(local.data.buffer))).toBe(true);
      }
    },
  );
});
