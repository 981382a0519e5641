import { encodeImage } from 'microvis';
import { describe, expect, it } from 'vitest';
import { flakyServer } from '../support/flaky-server.ts';
import { expectComplaint, openPage } from '../support/page.ts';

/** Shows a URL on a blue canvas of one px for each pixel. `row()` then gives the colours of its first row. */
async function open(url, backend, [width, height]) {
  const page = await openPage();
  await page.evaluate(
    async ([url, options]) => {
      window.canvas = new mv.Canvas({ ...options, backgroundColor: 'blue' });
      canvas.events.on('error', () => {});
      window.view = canvas.addView();
      for (const node of await mv.readNodes(url)) view.add(node);
      canvas.show();
    },
    [url, { backend, width, height }],
  );
  const row = () =>
    page.evaluate(() => {
      const shown = canvas.element.querySelector('canvas');
      const context = new OffscreenCanvas(shown.width, 1).getContext('2d', { willReadFrequently: true });
      context.drawImage(shown, 0, 0);
      return Array.from({ length: shown.width }, (_, x) => [
        ...context.getImageData(x, 0, 1, 1).data.slice(0, 3),
      ]);
    });
  return { page, row };
}

const grey = (level) => [level, level, level];

describe.each(['three', 'babylon'])('files on a bad server, on %s', (backend) => {
  it('fills a missing chunk, outlasts drops and delays, and leaves a failing chunk empty', async () => {
    const array = {
      zarr_format: 2,
      shape: [1, 5],
      chunks: [1, 1],
      dtype: '|u1',
      fill_value: 77,
      order: 'C',
      compressor: null,
      filters: null,
    };
    const files = { 'a/.zarray': JSON.stringify(array) };
    for (const x of [0, 2, 3, 4]) files[`a/0.${x}`] = Uint8Array.of(10 * (x + 1));
    const faults = {
      'a/0.0': () => ({ delay: 300 }),
      'a/0.2': () => ({ status: 500 }),
      'a/0.3': (attempt) => attempt < 3 && { status: 503 },
      'a/0.4': (attempt) => attempt < 2 && { drop: 'midway' },
    };
    const server = await flakyServer(files, ({ path, attempt }) => faults[path]?.(attempt));
    const { page, row } = await open(`${server.url}/a`, backend, [5, 1]);

    const message = await page.evaluate(() => canvas.draw().catch((error) => error.message));
    expect(message).toMatch(/\/a.*500/);
    expect(await page.getByRole('alert').textContent()).toBe(message);
    expect(await row()).toEqual([grey(10), grey(77), [0, 0, 255], grey(40), grey(50)]);
    expect(server.requests.filter(({ path }) => path === 'a/0.2')).toHaveLength(4);
    await expectComplaint(page, /Failed to load resource/);
  });

  it.each([false, true])('reads a plane of a TIFF stack, with Range ignored: %s', async (ignoreRange) => {
    const [depth, side] = [40, 256];
    const data = Uint8Array.from(
      { length: depth * side * side },
      (_, i) => (i % side) ^ Math.floor(i / side / side),
    );
    const tiff = await encodeImage({ data, shape: [depth, side, side] }, 'tiff');
    const server = await flakyServer({ 'stack.tif': tiff }, () => ({ ignoreRange, delay: 20 }));
    const { page, row } = await open(`${server.url}/stack.tif`, backend, [side, side]);
    await page.evaluate(() => {
      view.dims.setStep('z', 33);
      return canvas.draw();
    });
    expect(await row()).toEqual(Array.from({ length: side }, (_, x) => grey(x ^ 33)));
    const sent = server.requests.reduce((sum, request) => sum + request.sent, 0);
    expect(sent).toBeLessThanOrEqual(ignoreRange ? 2 * tiff.length : tiff.length / 2);
  });
});
