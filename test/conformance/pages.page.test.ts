import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { openPage } from '../support/page.ts';

/** A checkerboard with one pixel for each device pixel: any resampling turns it grey. */
async function showCheckers(page, backend, side) {
  await page.evaluate(
    async ([backend, side]) => {
      const data = Uint8Array.from({ length: side * side }, (_, i) => 255 * ((i + Math.floor(i / side)) % 2));
      window.canvas = mv.imshow({ data, shape: [side, side] }, { backend, width: 100, height: 100 });
      await canvas.draw();
    },
    [backend, side],
  );
}

describe.each(['three', 'babylon'])('a page on %s', (backend) => {
  it.each([2, 1.25])(
    'is sharp at a pixel ratio of %d, and picks the pixel under the pointer',
    async (ratio) => {
      const page = await openPage('/blank.html', { deviceScaleFactor: ratio });
      const side = 100 * ratio;
      await showCheckers(page, backend, side);
      const { data, width, channels } = decode(await page.screenshot());
      const seen = Array.from(
        { length: side * side },
        (_, i) => data[channels * (Math.floor(i / side) * width + (i % side))],
      );
      expect(seen.every((level, i) => level === 255 * ((i + Math.floor(i / side)) % 2))).toBe(true);
      const index = await page.evaluate(async () => (await canvas.pick([10.5, 70.1])).index);
      expect(index).toEqual([Math.floor(70.1 * ratio), Math.floor(10.5 * ratio)]);
    },
  );

  it('follows a change of pixel ratio', async () => {
    const page = await openPage();
    await showCheckers(page, backend, 4);
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Emulation.setDeviceMetricsOverride', {
      width: 900,
      height: 700,
      deviceScaleFactor: 3,
      mobile: false,
    });
    await expect.poll(() => page.evaluate(() => document.querySelector('canvas').width)).toBe(300);
  });

  it('says on the page that WebGL2 is missing', async () => {
    const page = await openPage();
    const code = await page.evaluate((backend) => {
      OffscreenCanvas.prototype.getContext = () => null;
      return mv
        .imshow([[1]], { backend })
        .draw()
        .catch((error) => error.code);
    }, backend);
    expect(code).toBe('no-webgl2');
    expect(await page.getByRole('alert').innerText()).toContain('needs WebGL2');
  });
});
