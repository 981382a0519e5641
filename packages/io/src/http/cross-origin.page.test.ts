// What only a real browser shows: CORS, content encoding, and a Content Security Policy.
import { expect, it } from 'vitest';
import { flakyServer } from '../../../../test/support/flaky-server.ts';
import { expectComplaint, openPage } from '../../../../test/support/page.ts';
import { plainTiff } from '../../test/plain-files.ts';

// Noise, so that it is still longer than the first request when gzipped.
const noise = Uint8Array.from({ length: 5 * 400 * 400 }, () => Math.random() * 256);
const files = { 'a.tif': plainTiff(5, 400, (page, i) => noise[page * 160_000 + i]) };

/** The last value of the file, read lazily, or why it could not be read. */
function lastValue(page, url, options) {
  return page.evaluate(
    async ([url, options]) => {
      try {
        const [{ source }] = (await mv.readNodes(url, options))[0].data.resolutions;
        const region = { start: [4, 0, 0], stop: [5, 400, 400] };
        return (await source.read(region, new AbortController().signal)).data.at(-1);
      } catch (error) {
        return error.message;
      }
    },
    [url, options],
  );
}

it.each([{ hideRange: true }, { ignoreRange: true }, { gzip: true }])(
  'reads from another origin with %j',
  async (fault) => {
    const server = await flakyServer(files, () => fault);
    const page = await openPage();
    await page.context().addCookies([{ name: 'user', value: 'ada', url: server.url }]);
    const options = { headers: { 'X-Token': '1' }, credentials: 'include' };
    expect(await lastValue(page, `${server.url}/a.tif`, options)).toBe(noise.at(-1));
    for (const { headers } of server.requests)
      expect(headers).toMatchObject({ 'x-token': '1', cookie: 'user=ada' });
    expect(page.workers()).toHaveLength(1);
    if (fault.gzip) await expectComplaint(page, /ERR_CONTENT_DECODING_FAILED/);
  },
);

it('names CORS when the server does not allow it', async () => {
  const server = await flakyServer(files, () => ({ noCors: true }));
  const page = await openPage();
  expect(await lastValue(page, `${server.url}/a.tif`)).toMatch(/a\.tif.*CORS/);
  await expectComplaint(page, /CORS|ERR_FAILED/);
});

it('decodes on the page where its policy forbids workers', async () => {
  const server = await flakyServer(files);
  const page = await openPage();
  await page.evaluate(() => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
  });
  expect(await lastValue(page, `${server.url}/a.tif`)).toBe(noise.at(-1));
  await expectComplaint(page, /worker-src/);
});
