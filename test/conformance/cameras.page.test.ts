import { describe, expect, it } from 'vitest';
import { drag, touchscreen } from '../support/gestures.ts';
import { openPage } from '../support/page.ts';

/** A cube of 20 seen head on in 180 px, so that one px of dragging is one degree. */
async function open(backend, type) {
  const page = await openPage('/blank.html', { hasTouch: true });
  await page.evaluate(
    async ([backend, type]) => {
      window.canvas = mv.volshow(
        { data: new Uint8Array(8000), shape: [20, 20, 20] },
        { backend, width: 180, height: 180 },
      );
      canvas.view.camera.set({ type, azimuth: 0, elevation: 0 });
      await canvas.draw();
    },
    [backend, type],
  );
  return {
    page,
    touch: await touchscreen(page),
    camera: () => page.evaluate(() => canvas.view.camera.state),
  };
}

const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 4)]));

async function holding(page, key, work) {
  await page.keyboard.down(key);
  await work();
  await page.keyboard.up(key);
}

describe.each(['three', 'babylon'])('3D cameras on %s', (backend) => {
  it.each(['turntable', 'arcball'])(
    '%s pans, zooms, widens and turns, by mouse and by touch',
    async (type) => {
      const { page, touch, camera } = await open(backend, type);
      await holding(page, 'Shift', () => drag(page, [90, 90], [108, 81]));
      await touch.swipe(
        [
          [60, 90],
          [120, 90],
        ],
        [
          [60, 99],
          [120, 99],
        ],
      );
      expect(await camera()).toMatchObject({
        center: near({ x: 7.5, y: 9.5, z: 9.5 }),
        zoom: expect.closeTo(9),
      });
      await drag(page, [90, 140], [90, 40], { button: 'right' });
      await touch.swipe(
        [
          [30, 90],
          [150, 90],
        ],
        [
          [75, 90],
          [105, 90],
        ],
      );
      await page.mouse.wheel(0, -200);
      await expect.poll(async () => (await camera()).zoom).toBeCloseTo((9 * 2 * Math.SQRT2) / 4);
      await holding(page, 'Shift', () => drag(page, [90, 140], [90, 40], { button: 'right' }));
      expect((await camera()).fov).toBeCloseTo(25);

      await drag(page, [90, 90], [60, 90]);
      await touch.swipe([[90, 90]], [[90, 120]]);
      expect(await camera()).toMatchObject(near({ azimuth: 30, elevation: 30, roll: 0 }));
      await page.mouse.dblclick(90, 90);
      expect(await camera()).toMatchObject({ azimuth: 30, elevation: 20, autoFit: true });
    },
  );

  it('stops a turntable at the pole, and rolls an arcball over it', async () => {
    const { page, camera } = await open(backend, 'turntable');
    await drag(page, [90, 30], [90, 150]);
    expect((await camera()).elevation).toBe(90);
    await page.evaluate(() => canvas.view.camera.set({ type: 'arcball', elevation: 0 }));
    await drag(page, [90, 30], [90, 150]);
    const { azimuth, elevation, roll } = await camera();
    expect([Math.abs(azimuth), elevation, Math.abs(roll)].map(Math.round)).toEqual([180, 60, 180]);
  });

  it('flies by keys, mouse and touch, and turns about the eye', async () => {
    const { page, touch, camera } = await open(backend, 'fly');
    const eye = async () => {
      const { center, azimuth, elevation, zoom, fov } = await camera();
      const [a, e, half] = [azimuth, elevation, fov / 2].map((degrees) => (degrees * Math.PI) / 180);
      const back = 90 / zoom / Math.tan(half);
      return {
        x: center.x + back * Math.sin(a) * Math.cos(e),
        y: center.y - back * Math.sin(e),
        z: center.z - back * Math.cos(a) * Math.cos(e),
      };
    };
    await page.mouse.click(90, 90);
    for (const [key, axis, sign] of [
      ['w', 'z', 1],
      ['s', 'z', -1],
      ['d', 'x', 1],
      ['ArrowLeft', 'x', -1],
      ['f', 'y', -1],
      ['c', 'y', 1],
    ]) {
      const before = await eye();
      await holding(page, key, () =>
        expect.poll(async () => sign * ((await eye())[axis] - before[axis])).toBeGreaterThan(1),
      );
      const after = await eye();
      expect(after).toEqual({ ...near(before), [axis]: after[axis] });
    }

    const standing = await eye();
    await drag(page, [90, 90], [120, 90]);
    await touch.swipe([[90, 90]], [[90, 120]]);
    expect(await camera()).toMatchObject(near({ azimuth: -10, elevation: 10 }));
    for (const key of 'jiq') await page.keyboard.press(key);
    const { azimuth, elevation, roll } = await camera();
    expect([azimuth > -10, elevation < 10, roll > 0]).toEqual([true, true, true]);
    expect(await eye()).toEqual(near(standing));

    await page.mouse.wheel(0, -200);
    await expect.poll(async () => (await eye()).z).toBeGreaterThan(standing.z + 1);
    await holding(page, 'w', async () => {
      await page.keyboard.press('Space');
      const braked = await eye();
      await page.waitForTimeout(100);
      expect(await eye()).toEqual(braked);
    });
  });

  it('zooms each axis of a free 2D camera by itself', async () => {
    const { page, camera } = await open(backend, 'panzoom');
    await page.evaluate(() => {
      canvas.view.dims.displayed = 'yx';
      canvas.view.camera.lockAspect = false;
    });
    await drag(page, [40, 90], [140, 90], { button: 'right' });
    expect(await camera()).toMatchObject(near({ zoom: 18, aspect: 0.5 }));
  });

  it('moves the point of all orthogonal views with a click, and not with a drag', async () => {
    const page = await openPage();
    await page.evaluate(async (backend) => {
      window.canvas = mv.orthoshow(
        { data: new Uint8Array(8000), shape: [20, 20, 20] },
        { backend, width: 204, height: 204 },
      );
      await canvas.draw();
    }, backend);
    const points = () => page.evaluate(() => canvas.views.map(({ dims }) => dims.point));
    await page.mouse.click(13, 88);
    await page.mouse.click(103 + 27, 88);
    expect(await points()).toEqual(Array(4).fill({ x: 2, y: 17, z: 5 }));
    await drag(page, [50, 150], [75, 150]);
    expect(await points()).toEqual(Array(4).fill({ x: 2, y: 17, z: 5 }));
    expect(await page.evaluate(() => canvas.view.camera.center)).toEqual(near({ x: 4.5, y: 9.5, z: 9.5 }));
  });
});
