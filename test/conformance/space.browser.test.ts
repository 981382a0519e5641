import { Image, Node } from 'microvis';
import { describe, expect, it } from 'vitest';
import {
  backends,
  centre,
  emptyView,
  grey,
  pixelAt,
  reds,
  seeded,
  showExactly,
} from '../support/pictures.ts';

const kernels = {
  nearest: (d) => Number(d >= -0.5 && d < 0.5),
  linear: (d) => Math.max(0, 1 - Math.abs(d)),
  bicubic(d) {
    const x = Math.abs(d);
    return x < 1 ? 1.5 * x ** 3 - 2.5 * x ** 2 + 1 : x < 2 ? -0.5 * x ** 3 + 2.5 * x ** 2 - 4 * x + 2 : 0;
  },
};

function interpolate({ data, shape: [height, width] }, interpolation, x, y) {
  const held = (i, count) => Math.min(count - 1, Math.max(0, i));
  let sum = 0;
  for (let j = Math.floor(y) - 1; j <= y + 2; j++) {
    for (let i = Math.floor(x) - 1; i <= x + 2; i++) {
      sum +=
        kernels[interpolation](x - i) *
        kernels[interpolation](y - j) *
        data[held(j, height) * width + held(i, width)];
    }
  }
  return Math.min(255, Math.max(0, sum));
}

function noise(height, width, Type = Uint8Array) {
  const random = seeded(width);
  return {
    data: Type.from({ length: height * width }, () => Math.floor(random() * 256)),
    shape: [height, width],
  };
}

describe.each(backends)('space on %s', (backend) => {
  it.each(Object.keys(kernels))('interpolates as %s', async (interpolation) => {
    for (const Type of [Uint8Array, Int16Array, Float64Array]) {
      const image = noise(5, 7, Type);
      const canvas = showExactly(image, { backend, interpolation, clim: [0, 255], width: 63, height: 45 });
      expect(await canvas.render()).toShow((x, y) =>
        grey(interpolate(image, interpolation, (x - 4) / 9, (y - 4) / 9)),
      );
    }
  });

  it.each([
    [3, 20000],
    [20000, 3],
  ])('shows %d × %d pixels whole, and exact across its tiles', async (height, width) => {
    const image = noise(height, width);
    const [along, count] = height > width ? ['y', height] : ['x', width];
    const canvas = showExactly(image, { backend, width: 100, height: 100 });
    canvas.view.camera.lockAspect = false;
    const nearest = (px, length) => Math.floor(((px + 0.5) * length) / 100);
    expect(await canvas.render()).toShow(
      (x, y) => grey(image.data[nearest(y, height) * width + nearest(x, width)]),
      0,
    );

    canvas.set({ width: 15, height: 15 });
    for (const interpolation of Object.keys(kernels)) {
      for (const at of [1, 8187, 8188, 8192, 16376, count - 2]) {
        const center = { x: 1, y: 1, [along]: at };
        canvas.node.interpolation = interpolation;
        canvas.view.camera.set({ center, zoom: 5, aspect: 1 });
        const valueAt = (x, y) =>
          interpolate(image, interpolation, center.x + (x - 7) / 5, center.y + (y - 7) / 5);
        expect(await canvas.render()).toShow((x, y) => grey(valueAt(x, y)));
      }
    }
  });

  it('draws each pixel at a seam once, and passes an edit to both tiles', async () => {
    const image = { data: new Uint8Array(3 * 6000).fill(200), shape: [1, 6000, 3] };
    const canvas = showExactly(image, {
      backend,
      opacity: 0.5,
      interpolation: 'linear',
      width: 40,
      height: 4,
    });
    canvas.view.camera.set({ center: { x: 2725.5, y: 0 }, zoom: 5 });
    expect(await canvas.render()).toShow(() => grey(100));
    canvas.node.data.set([0, 2726, 0], 0);
    expect(await canvas.render()).toShow((x) => [100 * Math.min(1, Math.abs(x - 22) / 5), 100, 100]);
  });

  it('stays exact far from the origin and at a huge zoom', async () => {
    const canvas = showExactly([[0, 1]], {
      backend,
      transform: { translate: { x: 1e9 } },
      width: 8,
      height: 1,
    });
    canvas.view.camera.set({ center: { x: 1e9 + 0.5, y: 0 }, zoom: 1e5 });
    expect(reds(await canvas.render())).toEqual([[0, 0, 0, 0, 255, 255, 255, 255]]);
  });

  it.each([
    [{}, 28, 34],
    [{ rotate: 90 }, -31, 15],
  ])('scales, turns and then moves (case %#)', async (turn, x, y) => {
    const data = new Uint8Array(400);
    data[13 * 20 + 10] = 255;
    const transform = { scale: { x: 2, y: 3 }, ...turn, translate: { x: 8, y: -5 } };
    const canvas = showExactly({ data, shape: [20, 20] }, { backend, transform, width: 10, height: 10 });
    canvas.view.camera.set({ center: { x, y }, zoom: 2 });
    const [across, down] = turn.rotate ? [3, 2] : [2, 3];
    const isLit = (i, j) => Math.abs(i - 4.5) < across && Math.abs(j - 4.5) < down;
    expect(await canvas.render()).toShow((i, j) => grey(isLit(i, j) ? 255 : 0), 0);
    expect(await canvas.pick([5, 5])).toMatchObject({ index: [13, 10], value: 255, position: { x, y } });
  });

  it('picks the very pixel that it drew, under any transform', async () => {
    const image = noise(40, 60);
    const canvas = showExactly(image, { backend, backgroundColor: 'red', width: 30, height: 25 });
    for (const transform of [{}, { rotate: 33, shear: 0.2 }, { scale: { x: -1 } }]) {
      canvas.node.transform = transform;
      const picked = [];
      for (let i = 0; i < 30 * 25; i++) picked.push(await canvas.pick([(i % 30) + 0.9, Math.floor(i / 30)]));
      expect(await canvas.render()).toShow(
        (x, y) => (picked[30 * y + x] ? grey(picked[30 * y + x].value) : [255, 0, 0]),
        0,
      );
    }
  });

  it('puts row 0 at the top, unless y is flipped', async () => {
    const canvas = showExactly({ data: Uint8Array.of(1, 2, 3, 4), shape: [2, 2] }, { backend });
    expect(reds(await canvas.render())).toEqual([
      [1, 2],
      [3, 4],
    ]);
    canvas.view.camera.flip = ['y'];
    expect(reds(await canvas.render())).toEqual([
      [3, 4],
      [1, 2],
    ]);
  });

  it('passes visibility, opacity and transform down the tree', async () => {
    const { canvas, view } = emptyView(
      { backend, width: 5, height: 1 },
      { camera: { center: { x: 2, y: 0 }, zoom: 1 } },
    );
    const outer = view.add(new Node({ opacity: 0.5, transform: { translate: { x: 1 } } }));
    const inner = outer.add(new Node({ opacity: 0.8, transform: { scale: { x: 3 } } }));
    const image = inner.add(new Image({ data: [[1]] }));
    expect(reds(await canvas.render())).toEqual([[102, 102, 102, 0, 0]]);
    outer.visible = false;
    expect(reds(await canvas.render())).toEqual([[0, 0, 0, 0, 0]]);
    view.add(image);
    expect(reds(await canvas.render())).toEqual([[255, 0, 0, 0, 0]]);
    expect(inner.children).toEqual([]);
    expect(() => inner.add(outer)).toThrow('inside itself');
  });

  it('stacks by order, then by place among the children', async () => {
    const { canvas, view } = emptyView({ backend, width: 2, height: 2 });
    const [red, green] = ['red', 'green'].map((cmap) => view.addImage([[1]], { cmap }));
    expect(centre(await canvas.render())).toBeColor([0, 255, 0]);
    view.scene.move(green, 0);
    expect(centre(await canvas.render())).toBeColor([255, 0, 0]);
    green.order = 1;
    expect(centre(await canvas.render())).toBeColor([0, 255, 0]);
    expect((await canvas.pick([1, 1])).node).toBe(green);
    view.scene.remove(green);
    expect(centre(await canvas.render())).toBeColor([255, 0, 0]);
    expect((await canvas.pick([1, 1])).node).toBe(red);
  });

  it('draws a node that was added hidden as if it had always been visible', async () => {
    const image = noise(4, 4);
    const canvas = showExactly([[0]], { backend, width: 4, height: 4 });
    const node = canvas.view.addImage(noise(2, 2), { visible: false });
    await canvas.draw();
    node.set({ data: image, gamma: 2 });
    await canvas.draw();
    node.visible = true;
    expect(await canvas.render()).toShow((x, y) => grey(255 * (image.data[4 * y + x] / 255) ** 2));
  });

  it('lays out views by the CSS box model', async () => {
    const box = { margin: 2, borderWidth: 3, padding: [1, 5], borderColor: 'red', backgroundColor: 'blue' };
    const { canvas, view } = emptyView(
      { backend, width: 61, height: 22 },
      { position: [1, 0], size: [30, '100%'], ...box },
    );
    view.addImage([[1]]);
    // Zoomed far in, the image must still end at the content box.
    view.camera.zoom = 100;
    canvas.addView({ position: [41, '50%'], backgroundColor: [0, 1, 0, 0.5] });
    const within = (x, y, dx, dy) => x >= 1 + dx && x < 31 - dx && y >= dy && y < 22 - dy;
    expect(await canvas.render()).toShow((x, y) => {
      if (within(x, y, 10, 6)) return grey(255);
      if (within(x, y, 5, 5)) return [0, 0, 255];
      if (within(x, y, 2, 2)) return [255, 0, 0];
      return x >= 41 && y >= 11 ? [0, 127.5, 0] : grey(0);
    });
    expect(await canvas.pick([8, 11])).toBeNull();
    view.visible = false;
    expect(pixelAt(await canvas.render(), 15, 11)).toBeColor(grey(0));
  });

  it('keeps a view in place when it hangs over the edge of the canvas', async () => {
    const { canvas, view } = emptyView({ backend, width: 2, height: 2 }, { position: [-1, 1], size: [2, 2] });
    view.addImage({ data: Uint8Array.of(1, 2, 3, 4), shape: [2, 2] });
    expect(reds(await canvas.render())).toEqual([
      [0, 0],
      [2, 0],
    ]);
  });
});
