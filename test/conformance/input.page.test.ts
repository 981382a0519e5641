import { describe, expect, it } from 'vitest';
import { drag } from '../support/gestures.ts';
import { expectComplaint, openPage } from '../support/page.ts';

/** Two pixels of 100 px each, side by side, with 50 px of background above and below. */
async function open(backend, setUp) {
  const page = await openPage();
  await page.evaluate(async (backend) => {
    window.canvas = mv.imshow([[7, 8]], { backend, width: 200, height: 200 });
    Object.assign(window, { view: canvas.view, image: canvas.node, log: [] });
    document.body.append(document.createElement('input'));
    await canvas.draw();
  }, backend);
  await page.evaluate(setUp);
  return { page, taken: () => page.evaluate(() => log.splice(0)) };
}

describe.each(['three', 'babylon'])('input on %s', (backend) => {
  it('tells the node, its parents and then the view what is under the pointer', async () => {
    const { page, taken } = await open(backend, () => {
      for (const model of [image, view.scene, view]) {
        model.events.on('click', ({ position, index, value }) =>
          log.push([model.typeName, position.x, index ?? null, value ?? null]),
        );
      }
      view.events.on('wheel', (event) => log.push(event.delta) && event.preventDefault());
      view.events.on('pointerleave', ({ type }) => log.push(type));
      image.events.on('keydown', ({ key, value }) => log.push([key, value]));
    });
    await page.mouse.click(150, 10);
    expect(await taken()).toEqual([['View', 1, null, null]]);
    await page.mouse.click(150, 100);
    expect(await taken()).toEqual(['Image', 'Scene', 'View'].map((name) => [name, 1, [0, 1], 8]));
    await page.keyboard.press('k');
    await page.mouse.wheel(0, 120);
    await page.mouse.move(500, 500);
    await expect.poll(() => page.evaluate(() => log)).toEqual([['k', 8], [0, 120], 'pointerleave']);
    expect(await page.evaluate(() => view.camera.autoFit)).toBe(true);
  });

  it('gives a key to the nearest binding, and only while the canvas has the focus', async () => {
    const { page, taken } = await open(backend, () => {
      window.unbind = [image, view, canvas].map((model) =>
        model.bindKey('Control-z', () => log.push(model.typeName)),
      );
      for (const keys of ['z', 'Shift-Control-Z', '?', 'Shift-1', 'Space'])
        canvas.bindKey(keys, () => log.push(keys));
    });
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Tab');
    for (let i = 0; i < 4; i++) {
      await page.keyboard.press('Control+z');
      await page.evaluate(() => unbind.shift()?.());
    }
    expect(await taken()).toEqual(['Image', 'View', 'Canvas']);
    for (const keys of ['z', 'Control+Shift+Z', 'Shift+Slash', 'Shift+Digit1', 'Space', 'Alt+z'])
      await page.keyboard.press(keys);
    expect(await taken()).toEqual(['z', 'Shift-Control-Z', '?', 'Shift-1', 'Space']);
    await page.locator('input').click();
    await page.keyboard.press('z');
    expect(await taken()).toEqual([]);
  });

  it('runs a generator on the press of a key and on its release, or when the focus goes', async () => {
    const { page, taken } = await open(backend, () => {
      canvas.bindKey('h', function* () {
        log.push('down');
        yield;
        log.push('up');
      });
      canvas.element.focus();
    });
    await page.keyboard.down('h');
    await page.keyboard.down('h');
    expect(await taken()).toEqual(['down']);
    await page.keyboard.up('h');
    await page.keyboard.down('h');
    await page.locator('input').click();
    expect(await taken()).toEqual(['up', 'down', 'up']);
  });

  it('runs a generator on press, move and release, in place of the camera', async () => {
    const { page, taken } = await open(backend, () => {
      image.bindDrag(function* (press) {
        let event = press;
        for (; event.type !== 'pointerup'; event = yield) log.push(event.point[0]);
        log.push(event.type);
      });
    });
    await drag(page, [50, 100], [350, 100]);
    expect(await taken()).toEqual([50, 150, 250, 350, 'pointerup']);
    expect(await page.evaluate(() => view.camera.autoFit)).toBe(true);
    await drag(page, [50, 10], [150, 10]);
    expect(await taken()).toEqual([]);
    expect(await page.evaluate(() => view.camera.center.x)).toBeCloseTo(-0.5);
  });

  it('reports a handler that throws, and goes on', async () => {
    const { page } = await open(backend, () => {
      view.bindDrag(() => {
        throw new Error('my own fault');
      });
    });
    await drag(page, [50, 100], [150, 100]);
    await expectComplaint(page, /my own fault/);
    expect(await page.evaluate(() => view.camera.center.x)).toBeCloseTo(-0.5);
  });
});
