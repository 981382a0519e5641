import { imshow, orthoshow } from 'microvis';
import { describe, expect, it } from 'vitest';
import { spyOnGl } from '../support/gl-spy.ts';
import { backends, centre, grey, pixelAt, reds, showExactly, tidy, volumeOf } from '../support/pictures.ts';

/** Each value spells its own index. */
const coded = (x, y, z) => 50 * z + 10 * y + x + 1;

describe.each(backends)('stacks on %s', (backend) => {
  it('gives each of five uneven planes a stop, at one upload each and steady limits', async () => {
    const canvas = showExactly(volumeOf([5, 2, 6], coded, Uint16Array, { z: 3.533 }), { backend });
    const { dims } = canvas.view;
    expect(dims.range('z')).toEqual({ min: 0, max: 4 * 3.533, step: 3.533, count: 5 });
    await canvas.draw();
    const gl = spyOnGl();
    for (let z = 0; z < 5; z++) {
      dims.setStep('z', z);
      expect(await canvas.render()).toShow((x, y) => grey((255 * (coded(x, y, z) - 1)) / 215));
    }
    expect(gl.uploads.map(({ length }) => length)).toEqual([12, 12, 12, 12, 12]);
    expect(gl.live.size).toBe(0);
  });

  it('draws a side view as tall as its voxels', async () => {
    const canvas = showExactly(volumeOf([3, 2, 5], coded, Uint8Array, { z: 4 }), {
      backend,
      width: 5,
      height: 12,
    });
    canvas.view.dims.set({ displayed: ['z', 'x'], point: { y: 1 } });
    expect(await canvas.render()).toShow((x, y) => grey(coded(x, 1, y >> 2)), 0);
    expect(await canvas.pick([3, 9])).toMatchObject({ index: [2, 1, 3], position: { y: 1, z: 7 } });
  });

  it.each(['yx', 'xy', 'zy', 'yz', 'xz', 'zyx', 'xzy', 'yxz'])('displays %s', async (displayed) => {
    const size = { z: 4, y: 3, x: 5 };
    const [down, across] = displayed.slice(-2);
    const canvas = showExactly(volumeOf([4, 3, 5], coded), {
      backend,
      width: size[across],
      height: size[down],
    });
    canvas.view.dims.set({ displayed, point: { z: 1, y: 1, x: 1 } });
    // The greatest value along any axis is the last.
    const deep = displayed.length === 3 ? { [displayed[0]]: size[displayed[0]] - 1 } : {};
    expect(await canvas.render()).toShow((i, j) => {
      const { x, y, z } = { x: 1, y: 1, z: 1, ...deep, [across]: i, [down]: j };
      return grey(coded(x, y, z));
    }, 0);
  });

  it.each([
    ['max', 60],
    ['min', 10],
    ['mean', 30],
    ['sum', 90],
  ])('projects a slab by %s, and follows an edit in it', async (projection, value) => {
    const canvas = showExactly(
      volumeOf([5, 1, 2], (_x, _y, z) => [255, 20, 60, 10, 0][z], Uint8Array, { z: 2 }),
      { backend },
    );
    canvas.view.dims.set({ thickness: { z: 6 }, projection });
    expect(reds(await canvas.render())).toEqual([[value, value]]);
    expect(await canvas.pick([0, 0])).toMatchObject({ index: [2, 0, 0], value });
    for (const z of [1, 2, 3]) canvas.node.data.set([z, 0, 1], 7);
    expect(reds(await canvas.render())).toEqual([[value, projection === 'sum' ? 21 : 7]]);
  });

  it('draws nothing of a node outside its range, and one that lacks the axis all along it', async () => {
    const canvas = showExactly(
      volumeOf([5, 1, 1], () => 100),
      { backend, cmap: 'red' },
    );
    const { view } = canvas;
    view.addImage(
      volumeOf([2, 1, 1], () => 200),
      { cmap: 'green', blending: 'additive', transform: { translate: { z: 4 } } },
    );
    view.addImage([[1]], { cmap: 'blue', blending: 'additive' });
    const along = (z) => [z < 5 ? 100 : 0, z >= 4 ? 200 : 0, 255];
    expect(view.dims.range('z').count).toBe(6);
    for (let z = 0; z < 6; z++) {
      view.dims.setStep('z', z);
      expect(centre(await canvas.render())).toBeColor(along(z), 0);
    }
    canvas.height = 6;
    view.dims.displayed = 'zx';
    expect(await canvas.render()).toShow((_, z) => along(z), 0);
    view.dims.displayed = 'yzx';
    expect(await canvas.render()).toShow((_, z) => along(z), 0);
  });

  it.each([0.2, 5])(
    'shows a flat image on one plane of a stack with a step of %d, and adds no stops',
    async (step) => {
      const canvas = showExactly(
        volumeOf([5, 1, 1], () => 10, Uint8Array, { z: step }),
        { backend },
      );
      canvas.view.addImage([[1]], { transform: { translate: { z: 3 * step } } });
      canvas.view.addImage(
        volumeOf([1, 1, 1], () => 0),
        { visible: false },
      );
      expect(canvas.view.dims.range('z').count).toBe(5);
      for (let z = 0; z < 5; z++) {
        canvas.view.dims.setStep('z', z);
        expect(centre(await canvas.render())).toBeColor(grey(z === 3 ? 255 : 10), 0);
      }
    },
  );

  it('says so when units are mixed, or an axis was named that no node turned out to have', async () => {
    const canvas = showExactly({ data: Uint8Array.of(1), shape: [1, 1], units: { x: 'um' } }, { backend });
    const notices = [];
    canvas.events.on('notice', (notice) => notices.push(notice));
    canvas.view.addImage({ data: Uint8Array.of(1), shape: [1, 1], units: { x: 'micron' } });
    await canvas.draw();
    canvas.view.addImage({ data: Uint8Array.of(1), shape: [1, 1], units: { x: 'nm' } });
    await canvas.draw();
    expect(notices).toEqual([expect.stringContaining('mixes um and nm')]);
    canvas.addView({ dims: { displayed: 'qx' } }).addImage([[1]]);
    await expect(canvas.draw()).rejects.toThrow("unknown axis 'q'. Choose from: y, x.");
  });

  it('brings all three cuts and the point to the middle of new data', async () => {
    const canvas = tidy(orthoshow(volumeOf([2, 2, 2], coded), { backend, width: 44, height: 44 }));
    canvas.node.data = volumeOf([40, 5, 7], coded);
    await canvas.draw();
    for (const { camera, dims } of canvas.views.slice(0, 3)) {
      expect([camera.center, camera.zoom, dims.point]).toEqual([
        { z: 19.5, y: 2, x: 3 },
        0.5,
        { z: 19, y: 2, x: 3 },
      ]);
    }
  });

  it('cuts a turned volume at a slant', async () => {
    const ramp = volumeOf([21, 21, 21], (x, y, z) => 2 * x + 3 * y + 5 * z, Float32Array);
    const transform = { rotate: { from: 'x', to: 'z', degrees: 30 } };
    const canvas = showExactly(ramp, {
      backend,
      transform,
      clim: [0, 255],
      interpolation: 'linear',
      width: 9,
      height: 9,
    });
    canvas.view.camera.set({ center: { x: 4, y: 10 }, zoom: 1 });
    canvas.view.dims.point = { z: 13 };
    const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
    const valueAt = (x, y, z) => 2 * (cos * x + sin * z) + 3 * (y + 6) + 5 * (cos * z - sin * x);
    expect(await canvas.render()).toShow((x, y) => grey(valueAt(x, y, 13)));
    expect((await canvas.pick([4.5, 4.5])).index).toEqual([9, 10, 10]);
    canvas.view.dims.thickness = { z: 3 };
    expect(await canvas.render()).toShow((x, y) => grey(valueAt(x, y, 14)));
  });

  it('gives each channel a colour and limits of its own, and follows edits of the whole array', async () => {
    const data = { data: Uint16Array.of(0, 5, 10, 4000, 0, 1000), shape: [2, 1, 3], axes: 'cyx' };
    const canvas = tidy(imshow(data, { backend, width: 3, height: 1, channels: [{ name: 'DNA' }] }));
    const { children } = canvas.view.scene;
    expect(children.map(({ name, climApplied }) => [name, climApplied])).toEqual([
      ['DNA', [0, 10]],
      ['Channel 1', [0, 4000]],
    ]);
    expect(canvas.view.dims.axes).toEqual(['y', 'x']);
    expect(await canvas.render()).toShow(
      (x) =>
        [
          [255, 0, 255],
          [0, 127.5, 0],
          [63.75, 255, 63.75],
        ][x],
    );
    children[1].data.set([0, 1], 2500);
    expect(pixelAt(await canvas.render(), 1, 0)).toBeColor(grey(127.5));
    expect(data.data[4]).toBe(2500);
  });

  it('keeps one copy on the GPU for any number of views and canvases', async () => {
    const volume = volumeOf([6, 6, 6], coded, Int16Array);
    const gl = spyOnGl();
    const canvas = showExactly(volume, { backend });
    const other = showExactly([[0]], { backend, width: 6, height: 6 });
    other.view.scene = canvas.view.scene;
    canvas.addGrid({ rows: 2, columns: 2, scene: canvas.view.scene, dims: { displayed: 'zyx' } });
    await Promise.all([canvas.draw(), other.draw()]);
    const ours = gl.uploads.filter((upload) => upload instanceof Int16Array);
    expect(ours.map(({ length }) => length).sort((a, b) => a - b)).toEqual([36, 216]);
  });

  it('has a slider for each hidden axis, and a switch to 3D that keeps the picture', async () => {
    const data = { data: Uint8Array.from({ length: 2 * 3 * 2 * 6 }, (_, i) => i), shape: [2, 3, 2, 6] };
    const canvas = showExactly(data, { backend, controls: true });
    await canvas.draw();
    const sliders = [...canvas.element.querySelectorAll('[data-axis] input[type=range]')];
    expect(sliders.map((slider) => slider.closest('[data-axis]').dataset.axis)).toEqual(['t', 'z']);
    for (const slider of sliders) {
      slider.value = slider.max;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    }
    const last = (x, y) => grey(60 + 6 * y + x);
    expect(await canvas.render()).toShow(last, 0);
    canvas.element.querySelector('[aria-label="3D view"]').click();
    expect([canvas.view.dims.displayed, canvas.view.camera.type]).toEqual([['z', 'y', 'x'], 'turntable']);
    expect(await canvas.render()).toShow(last, 0);
  });

  it('shows three cuts through one point, at one zoom', async () => {
    const canvas = tidy(
      orthoshow(volumeOf([4, 5, 6], coded), { backend, width: 16, height: 16, crosshair: false }),
    );
    expect(canvas.views.map(({ dims }) => dims.displayed.join(''))).toEqual(['yx', 'zx', 'yz', 'zyx']);
    canvas.views[2].dims.point = { z: 3, y: 1, x: 4 };
    for (const view of canvas.views.slice(0, 3)) view.camera.center = { y: 2.5 };
    const picture = await canvas.render();
    // Each view has a border of 1, and 6 px for the 6, 5 or 4 voxels.
    expect(picture).toShow(
      (i, j) => (i >= 1 && i < 7 && j >= 1 && j < 6 ? grey(coded(i - 1, j - 1, 3)) : undefined),
      0,
    );
    expect(picture).toShow(
      (i, j) => (i >= 1 && i < 7 && j >= 10 && j < 14 ? grey(coded(i - 1, 1, j - 10)) : undefined),
      0,
    );
    expect(picture).toShow(
      (i, j) => (i >= 10 && i < 14 && j >= 1 && j < 6 ? grey(coded(4, j - 1, i - 10)) : undefined),
      0,
    );
  });
});
