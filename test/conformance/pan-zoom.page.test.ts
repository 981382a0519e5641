import { describe, expect, it } from 'vitest';
import { drag, touchscreen } from '../support/gestures.ts';
import { openPage } from '../support/page.ts';

/** 100 × 100 pixels on 400 × 400 px: the zoom is 4, and the centre 49.5. */
async function open(backend, contextOptions) {
  const page = await openPage('/blank.html', contextOptions);
  await page.evaluate(async (backend) => {
    window.canvas = mv.imshow(
      { data: new Uint8Array(1e4), shape: [100, 100] },
      { backend, width: 400, height: 400 },
    );
    await canvas.draw();
  }, backend);
  const camera = () => page.evaluate(() => canvas.view.camera.state);
  const under = (point) => page.evaluate(async (point) => (await canvas.pick(point)).position, point);
  return { page, camera, under };
}

const near = (position) => ({ x: expect.closeTo(position.x, 6), y: expect.closeTo(position.y, 6) });

describe.each(['three', 'babylon'])('pan and zoom on %s', (backend) => {
  it('follows the mouse, even off the canvas, and resets on a double click', async () => {
    const { page, camera, under } = await open(backend);
    await drag(page, [300, 100], [500, 140]);
    expect(await camera()).toMatchObject({ center: near({ x: -0.5, y: 39.5 }), zoom: 4, autoFit: false });

    const held = await under([300, 120]);
    await page.mouse.move(300, 120);
    await page.mouse.wheel(0, -200);
    await expect.poll(async () => (await camera()).zoom).toBeCloseTo(4 * Math.SQRT2);
    await drag(page, [300, 120], [300, 20], { button: 'right' });
    expect((await camera()).zoom).toBeCloseTo(8 * Math.SQRT2);
    expect(await under([300, 120])).toEqual(near(held));

    await page.mouse.dblclick(50, 50);
    expect(await camera()).toMatchObject({ center: { x: 49.5, y: 49.5 }, zoom: 4, autoFit: true });
  });

  it('follows one finger, zooms between two, and resets on a double tap', async () => {
    const { page, camera, under } = await open(backend, { hasTouch: true });
    const touch = await touchscreen(page);
    await touch.swipe([[100, 100]], [[140, 180]]);
    expect((await camera()).center).toEqual(near({ x: 39.5, y: 29.5 }));
    const held = await under([150, 200]);
    await touch.swipe(
      [
        [100, 200],
        [200, 200],
      ],
      [
        [50, 200],
        [250, 200],
      ],
    );
    expect((await camera()).zoom).toBeCloseTo(8);
    expect(await under([150, 200])).toEqual(near(held));
    await touch.doubleTap([30, 30]);
    await expect.poll(async () => (await camera()).zoom).toBe(4);
  });

  it('moves only the view under the pointer, and none that is not interactive', async () => {
    const { page, camera } = await open(backend);
    await page.evaluate(() => canvas.addView({ position: [200, 0], scene: canvas.view.scene }) && null);
    await drag(page, [300, 100], [100, 100]);
    expect(await page.evaluate(() => canvas.views[1].camera.center.x)).toBeCloseTo(149.5);
    await page.evaluate(() => {
      canvas.view.camera.interactive = false;
      document.body.style.height = '3000px';
    });
    await drag(page, [100, 100], [150, 100]);
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect(await camera()).toMatchObject({ center: { x: 49.5, y: 49.5 }, autoFit: true });
  });
});
