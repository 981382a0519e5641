import { volshow } from 'microvis';
import { describe, expect, it } from 'vitest';
import { backends, centre, grey, pixelAt, reds, tidy, volumeOf } from '../support/pictures.ts';
import { cast, rayThrough } from '../support/ray-caster.ts';

const waves = (x, y, z) =>
  128 + 60 * Math.sin(0.5 * x + 0.3 * z) * Math.cos(0.4 * y) + 55 * Math.sin(0.6 * z - 0.2 * y);
const uneven = (Type) => volumeOf([9, 12, 14], waves, Type, { z: 2.5, y: 1.25 });
const oblique = { center: { x: 6.2, y: 7.1, z: 9.7 }, zoom: 1.5, azimuth: 37, elevation: 23 };
const headOn = { azimuth: 0, elevation: 0 };
const SIDE = 40;

const looks = [
  { rendering: 'mip' },
  { rendering: 'minip', stepSize: 0.5 },
  { rendering: 'attenuated-mip', attenuation: 0.1 },
  { rendering: 'average' },
  { rendering: 'additive', density: 0.04, stepSize: 1.7 },
  { rendering: 'translucent', density: 0.1 },
  {
    rendering: 'translucent',
    opacityCurve: [
      [0.5, 0],
      [1, 0.4],
    ],
    opacityOf: (t) => Math.max(0, 0.8 * (t - 0.5)),
  },
  { rendering: 'plane', plane: { position: { x: 6, y: 6, z: 10 }, normal: { z: 1, x: -0.5 } } },
  { rendering: 'plane', plane: { position: { x: 6, y: 6, z: 10 }, normal: { z: 1, y: 0.2 }, thickness: 9 } },
  {
    rendering: 'plane',
    plane: { position: { x: 6, y: 6, z: 10 }, normal: { z: 1 }, thickness: 10, projection: 'mean' },
  },
  {
    rendering: 'average',
    clippingPlanes: [
      { position: { x: 4, y: 3, z: 5 }, normal: { x: 1, z: 1 } },
      { position: { y: 11 }, normal: { y: -1 } },
    ],
  },
];

describe.each(backends)('volumes on %s', (backend) => {
  function show(data, options, camera) {
    const canvas = tidy(volshow(data, { backend, width: SIDE, height: SIDE, ...options }));
    canvas.view.camera.set(camera);
    return canvas;
  }

  async function expectCast(canvas, volume, look, camera) {
    expect(await canvas.render()).toShow((x, y) => {
      const level = cast(volume, look, rayThrough(camera, SIDE, x + 0.5, y + 0.5));
      return level === undefined ? undefined : grey(255 * level);
    }, 2);
  }

  it.each(looks)(
    'casts $rendering as the CPU does, with and without perspective (case %#)',
    async (given) => {
      const volume = uneven(Uint8Array);
      const { opacityOf: _, ...options } = { clim: [20, 230], ...given };
      const canvas = show(volume, options, oblique);
      for (const fov of [0, 50]) {
        canvas.view.camera.fov = fov;
        await expectCast(canvas, volume, { ...options, ...given }, { ...oblique, fov });
      }
    },
  );

  it.each([Int16Array, Uint32Array, BigInt64Array, Float32Array, Float64Array])(
    'samples every type (case %#)',
    async (Type) => {
      const [volume, look] = [uneven(Type), { rendering: 'average', clim: [60, 200] }];
      const canvas = show(volume, look, oblique);
      await expectCast(canvas, volume, look, oblique);
      canvas.node.interpolation = 'nearest';
      canvas.set({ width: 14, height: 15 });
      canvas.view.camera.set({ ...headOn, autoFit: true });
      const columnAt = (x, y) =>
        Array.from({ length: 9 }, (_, z) => Number(volume.data[(z * 12 + y) * 14 + x]));
      const meanAt = (x, y) => columnAt(x, Math.floor((y + 0.5) / 1.25)).reduce((a, b) => a + b) / 9;
      expect(await canvas.render()).toShow((x, y) => grey((255 * (meanAt(x, y) - 60)) / 140));
    },
  );

  it.each(['nearest', 'linear'])(
    'shows a voxel of the first and of the last plane, with %s',
    async (interpolation) => {
      const volume = volumeOf([20, 2, 3], (x, y, z) =>
        x === 0 && y === 0 && z === 0 ? 255 : x === 2 && y === 1 && z === 19 ? 200 : 0,
      );
      const canvas = show(volume, { interpolation, width: 3, height: 2 }, headOn);
      expect(reds(await canvas.render())).toEqual([
        [255, 0, 0],
        [0, 0, 200],
      ]);
      expect(await canvas.pick([2, 1])).toMatchObject({
        index: [19, 1, 2],
        value: 200,
        position: { z: expect.closeTo(19) },
      });
      canvas.view.camera.azimuth = 180;
      expect(reds(await canvas.render())).toEqual([
        [0, 0, 255],
        [200, 0, 0],
      ]);
      canvas.node.data.set([7, 1, 1], 99);
      expect(reds(await canvas.render())).toEqual([
        [0, 0, 255],
        [200, 99, 0],
      ]);
    },
  );

  it('draws what lies ahead of a camera inside it, and nothing behind', async () => {
    const volume = volumeOf([40, 9, 9], (_x, _y, z) => (z === 2 ? 255 : z === 35 ? 100 : 0));
    // The eye is 5 in front of the centre.
    const camera = { ...headOn, fov: 90, zoom: 4, center: { x: 4, y: 4, z: 20 } };
    const canvas = show(volume, { interpolation: 'nearest', stepSize: 0.5 }, camera);
    expect(centre(await canvas.render())).toBeColor(grey(100));
    expect((await canvas.pick([20, 20])).index[0]).toBe(35);
  });

  it('is as opaque at any step size', async () => {
    const options = { rendering: 'translucent', cmap: ['white', 'white'], opacityCurve: [[0, 0.1]] };
    const canvas = show(
      volumeOf([10, 4, 4], () => 1),
      options,
      headOn,
    );
    for (const stepSize of [0.25, 1, 3]) {
      canvas.node.stepSize = stepSize;
      expect(centre(await canvas.render())).toBeColor(grey(255 * (1 - 0.9 ** 10)));
    }
  });

  it('lights an isosurface as the shape it has in the world', async () => {
    const ball = volumeOf(
      [13, 49, 49],
      (x, y, z) => 900 - (x - 24) ** 2 - (y - 24) ** 2 - (4 * z - 24) ** 2,
      Float32Array,
      { z: 4 },
    );
    const canvas = show(ball, { rendering: 'iso', isoThreshold: 900 - 18 ** 2 }, { zoom: 1 });
    for (const angles of [headOn, { azimuth: 90 }, { azimuth: 40, elevation: 30 }]) {
      canvas.view.camera.set(angles);
      // Straight lines between planes 4 apart are only near a ball, hence the tolerance.
      expect(await canvas.render()).toShow((x, y) => {
        const fromMiddle = Math.hypot(x - 19.5, y - 19.5) / 18;
        if (fromMiddle > 1.02) return grey(0);
        return fromMiddle < 0.85 ? grey(255 * (0.2 + 0.8 * Math.sqrt(1 - fromMiddle ** 2))) : undefined;
      }, 12);
    }
    const { position } = await canvas.pick([25, 17]);
    expect(Math.abs(Math.hypot(position.x - 24, position.y - 24, position.z - 24) - 18)).toBeLessThan(0.3);
    expect(await canvas.pick([1, 1])).toBeNull();
  });

  it('lights a flat isosurface by its angle to the eye, and a cut by that of the cut', async () => {
    const ramp = volumeOf([12, 30, 30], (x, _, z) => x + 3 * (2 * z), Float32Array, { z: 2 });
    const canvas = show(ramp, { rendering: 'iso', isoThreshold: 48 }, { ...headOn, zoom: 3 });
    expect(await canvas.render()).toShow(() => grey(255 * (0.2 + (0.8 * 3) / Math.hypot(1, 3))), 2);
    canvas.node.clippingPlanes = [{ position: { z: 18 }, normal: { z: 1, y: 0.5 } }];
    expect(centre(await canvas.render())).toBeColor(grey(255 * (0.2 + 0.8 / Math.hypot(1, 0.5))), 2);
  });

  it.each(['translucent', 'additive'])(
    'stops its rays at a solid image inside it, when %s',
    async (blending) => {
      const volume = volumeOf([10, 1, 4], (x, _, z) => (x % 2 === 0 && z === 2 ? 255 : z === 8 ? 100 : 0));
      const canvas = show(
        volume,
        { blending, cmap: 'green', interpolation: 'nearest', width: 4, height: 1 },
        headOn,
      );
      const wall = canvas.view.addImage([[1, 1]], { cmap: 'red', transform: { translate: { z: 5 } } });
      const front = blending === 'additive' ? [255, 255, 0] : [0, 255, 0];
      expect(await canvas.render()).toShow((x) => [front, [255, 0, 0], [0, 255, 0], [0, 100, 0]][x]);
      const picked = await Promise.all([0, 1, 3].map((x) => canvas.pick([x, 0])));
      expect(picked.map(({ node }) => node === wall)).toEqual([false, true, false]);
      canvas.view.camera.azimuth = 180;
      expect(pixelAt(await canvas.render(), 3, 0)[1]).toBe(100);
      canvas.node.blending = 'translucent-no-depth';
      expect(pixelAt(await canvas.render(), 3, 0)).toBeColor([0, 255, 0]);
    },
  );

  it('hides what is behind an isosurface, and is hidden by what is before it', async () => {
    const block = volumeOf([10, 2, 2], (_x, _y, z) => 255 * (z >= 5));
    const canvas = show(block, { rendering: 'iso', cmap: 'green' }, headOn);
    const wall = canvas.view.addImage(
      [
        [1, 1],
        [1, 1],
      ],
      { cmap: 'red', transform: { translate: { z: 4.6 } } },
    );
    expect(centre(await canvas.render())).toBeColor([0, 255, 0]);
    expect((await canvas.pick([20, 20])).node).toBe(canvas.node);
    wall.transform = { translate: { z: 4.4 } };
    expect(centre(await canvas.render())).toBeColor([255, 0, 0]);
    expect((await canvas.pick([20, 20])).node).toBe(wall);
  });

  it('blends flat images from the back, whatever their order in the scene', async () => {
    const canvas = show(
      volumeOf([2, 1, 1], () => 0),
      { visible: false },
      headOn,
    );
    for (const [z, cmap] of ['red', 'blue'].entries())
      canvas.view.addImage([[1]], { cmap, opacity: 0.5, transform: { translate: { z } } });
    expect(centre(await canvas.render())).toBeColor([127.5, 0, 63.75]);
    canvas.view.camera.azimuth = 180;
    expect(centre(await canvas.render())).toBeColor([63.75, 0, 127.5]);
  });

  it('projects each channel alone, and then blends them', async () => {
    const data = { data: Uint8Array.of(200, 0, 0, 90), shape: [2, 2, 1, 1], axes: 'czyx' };
    const canvas = show(data, { backgroundColor: 'white' }, headOn);
    expect(centre(await canvas.render())).toBeColor([90, 200, 90]);
    expect(await canvas.pick([20, 20])).toMatchObject({ index: [0, 0, 0], value: 200 });
  });

  it('projects RGB, and looks through NaN', async () => {
    const rgb = show({ data: Uint8Array.of(9, 200, 0, 80, 10, 0), shape: [2, 1, 1, 3] }, {}, headOn);
    expect(centre(await rgb.render())).toBeColor([80, 200, 0]);
    const holes = volumeOf([3, 1, 2], (x, _, z) => (x === 0 || z === 1 ? Number.NaN : z / 2), Float32Array);
    const canvas = show(
      holes,
      { rendering: 'average', backgroundColor: 'blue', width: 2, height: 1 },
      headOn,
    );
    expect(await canvas.render()).toShow((x) => [[0, 0, 255], grey(127.5)][x]);
  });

  it.each(['mip', 'minip'])(
    'picks the voxel that made the pixel in %s, from any angle',
    async (rendering) => {
      const canvas = show(
        uneven(Uint8Array),
        { rendering, interpolation: 'nearest', backgroundColor: 'red' },
        { ...oblique, fov: 40 },
      );
      const picture = await canvas.render();
      for (let i = 0; i < SIDE * SIDE; i += 13) {
        const [x, y] = [i % SIDE, Math.floor(i / SIDE)];
        const picked = await canvas.pick([x, y]);
        expect(pixelAt(picture, x, y)).toBeColor(picked ? grey(picked.value) : [255, 0, 0], 0);
        if (picked) expect(canvas.node.data.get(picked.index)).toBe(picked.value);
      }
    },
  );

  it('draws one that was added hidden as if it had always been visible', async () => {
    const [volume, look] = [uneven(Uint8Array), { rendering: 'mip', clim: [0, 255] }];
    const canvas = show(volume, { ...look, visible: false }, oblique);
    expect(await canvas.render()).toShow(() => grey(0), 0);
    canvas.node.visible = true;
    await expectCast(canvas, volume, look, oblique);
  });

  it.each([1e-9, 1e3])('looks the same with voxels of %d metres, far from the origin', async (unit) => {
    const [volume, look] = [uneven(Uint8Array), { rendering: 'translucent', density: 0.1, clim: [0, 255] }];
    const transform = { scale: { x: unit, y: 1.25 * unit, z: 2.5 * unit }, translate: { x: 1e7 * unit } };
    const center = { x: (1e7 + 6.2) * unit, y: 7.1 * unit, z: 9.7 * unit };
    const canvas = show(volume, { ...look, transform }, { ...oblique, fov: 50, center, zoom: 1.5 / unit });
    await expectCast(canvas, volume, look, { ...oblique, fov: 50 });
  });

  it('keeps nanometres in view in a scene of kilometres', async () => {
    const transform = { scale: { x: 1e-9, y: 1e-9, z: 1e-9 } };
    const canvas = show(
      volumeOf([2, 2, 2], () => 77),
      { transform },
      { zoom: 1e10, center: { x: 5e-10, y: 5e-10, z: 5e-10 } },
    );
    canvas.view.addImage([[0]], { transform: { translate: { x: 2000, z: -3000 } } });
    canvas.view.addImage([[0]], { transform: { translate: { x: -2000, z: 1000 } } });
    for (const fov of [0, 45]) {
      canvas.view.camera.fov = fov;
      expect(centre(await canvas.render())).toBeColor(grey(77));
    }
  });

  it('shows one past the texture limit reduced, says so, and still picks its own voxels', async () => {
    const volume = volumeOf([2, 1, 5000], (x, _, z) => 255 * (x === 4999 && z === 1));
    const canvas = show(
      volume,
      { interpolation: 'nearest', width: 8, height: 1 },
      { ...headOn, zoom: 1, center: { x: 4996.5, y: 0 } },
    );
    const notices = [];
    canvas.events.on('notice', (message) => notices.push(message));
    expect(reds(await canvas.render())).toEqual([[0, 0, 0, 0, 0, 255, 255, 0]]);
    await canvas.draw();
    expect(notices).toEqual([expect.stringContaining('reduced to 2 × 1 × 1667')]);
    expect(canvas.element.querySelector('[role=status]').textContent).toBe(notices[0]);
    expect(await canvas.pick([6, 0])).toMatchObject({ index: [1, 0, 4999], value: 255 });
    canvas.view.dims.displayed = 'yx';
    await canvas.draw();
    expect(canvas.element.querySelector('[role=status]')).toBeNull();
  });

  it('gives each eye of a stereo pair and of an anaglyph its own side', async () => {
    // One voxel, 10 behind the centre: 2 px to the side for an eye whose offset has a tangent of 0.2.
    const degrees = (Math.atan(0.2) * 180) / Math.PI;
    const volume = volumeOf([21, 1, 9], (x, _, z) => 255 * (x === 4 && z === 20));
    const canvas = show(
      volume,
      { interpolation: 'nearest', stepSize: 0.25, width: 9, height: 1 },
      { ...headOn, eyeOffset: degrees },
    );
    expect(reds(await canvas.render())).toEqual([[0, 0, 0, 0, 0, 0, 255, 0, 0]]);
    canvas.view.camera.eyeOffset = 0;
    canvas.view.anaglyph = 2 * degrees;
    expect(await canvas.render()).toShow((x) => ({ 2: [255, 0, 0], 6: [0, 255, 255] })[x] ?? grey(0));
    canvas.view.anaglyph = 0;
    expect(await canvas.render()).toShow((x) => grey(x === 4 ? 255 : 0));
  });
});
