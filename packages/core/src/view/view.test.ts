import { expect, it } from 'vitest';
import { Canvas, Scene } from '../index.ts';

const zeros = (height, width) => ({ data: new Uint8Array(height * width), shape: [height, width] });

it('stays fitted until the centre or the zoom is set, and fit() resumes', () => {
  const canvas = new Canvas({ width: 200, height: 100 });
  const view = canvas.addView();
  const image = view.addImage(zeros(10, 10));
  expect(view.camera.state).toMatchObject({ center: { x: 4.5, y: 4.5 }, zoom: 10 });
  image.data = zeros(10, 100);
  canvas.width = 400;
  expect(view.camera.zoom).toBe(4);
  view.camera.center = { x: 49.5 };
  canvas.width = 800;
  expect(view.camera.state).toMatchObject({ center: { x: 49.5, y: 4.5 }, zoom: 4 });
  view.fit();
  expect(view.camera.zoom).toBe(8);
});

it('follows a scene that is swapped in, and no longer the old one', () => {
  const view = new Canvas().addView();
  const old = view.addImage(zeros(1, 1));
  view.scene = new Scene();
  view.addImage(zeros(5, 5));
  old.data = zeros(50, 50);
  expect(view.camera.zoom).toBe(100);
});

it('picks the topmost interactive node that is drawn', async () => {
  const canvas = new Canvas({ width: 20, height: 10 });
  const view = canvas.addView();
  const lower = view.addImage({ data: Uint8Array.of(1, 2, 3, 4, 5, 6), shape: [1, 2, 3] });
  const upper = view.addImage([[7, Number.NaN]]);
  expect(await canvas.pick([2, 5])).toEqual({
    view,
    node: upper,
    index: [0, 0],
    value: 7,
    position: { x: expect.closeTo(-0.3), y: 0 },
  });
  expect(await canvas.pick([15, 5])).toMatchObject({ index: [0, 1], value: [4, 5, 6] });
  upper.interactive = false;
  expect((await canvas.pick([2, 5])).node).toBe(lower);
  view.scene.visible = false;
  expect(await canvas.pick([2, 5])).toBeNull();
  await expect(canvas.pick([2])).rejects.toThrow('[x, y]');
});

it.each([
  [{ size: [-1, 5] }, 'not negative'],
  [{ position: ['50px', 0] }, "'50%'"],
  [{ margin: [1, 2, 3, 4, 5] }, '[top, right, bottom, left]'],
  [{ camera: { zoom: 0 } }, 'Camera.zoom'],
])('refuses %j', (options, message) => {
  const canvas = new Canvas();
  expect(() => canvas.addView(options)).toThrow(message);
  expect(canvas.views).toEqual([]);
});
