import { configure, imshow, MicrovisError, volshow } from 'microvis';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { chunkCache } from '../../packages/core/src/stream/chunk-cache.ts';
import { frames, spyOnGl } from '../support/gl-spy.ts';
import { backends, centre, grey, onScreen, pixelAt, seeded, tidy } from '../support/pictures.ts';

/** A source whose element at `index` is `valueAt(...index)`. `before(region, signal)` can delay or fail a read. */
function sourceOf(shape, chunks, valueAt, { before, Type = Uint8Array, ...rest } = {}) {
  const reads = [];
  async function read(region, signal) {
    reads.push({ ...region, signal });
    await before?.(region, signal);
    const size = region.stop.map((end, axis) => end - region.start[axis]);
    const data = new Type(size.reduce((a, b) => a * b));
    if (typeof valueAt === 'number') return { data: data.fill(valueAt), shape: size };
    const index = [...region.start];
    for (let i = 0; i < data.length; i++) {
      data[i] = valueAt(...index);
      for (let axis = size.length - 1; axis >= 0 && ++index[axis] === region.stop[axis]; axis--)
        index[axis] = region.start[axis];
    }
    return { data, shape: size };
  }
  return { shape, chunks, dtype: Type.name.replace('Array', '').toLowerCase(), read, reads, ...rest };
}

const halvings = (side, least) => (side <= least ? [side] : [side, ...halvings(Math.ceil(side / 2), least)]);
const never = () => new Promise(() => {});
const readsOf = (levels) => levels.flatMap(({ reads }) => reads);

afterEach(() => configure({ memoryBudget: 512e6, gpuBudget: 512e6, concurrency: 8 }));

describe.each(backends)('lazy data on %s', (backend) => {
  const show = (data, side, options, how = imshow) =>
    tidy(how(data, { backend, width: side, height: side, ...options }));

  it.each([
    [16, 0],
    [8, 1],
    [4, 2],
    [10, 1],
  ])('on %d px reads level %d, and no other', async (side, level) => {
    const levels = [20, 10, 5].map((length, i) => sourceOf([length, length], [8, 8], 50 * (i + 1)));
    expect(await show({ levels }, side).render()).toShow(() => grey(50 * (level + 1)), 0);
    expect(levels.map(({ reads }) => reads.length > 0)).toEqual(levels.map((_, i) => i === level));
  });

  it('keeps a feature in place between levels that do not halve evenly', async () => {
    const levels = [101, 50, 25].map((n) =>
      sourceOf([n, n], [16, 16], (_, x) => 255 * ((x + 0.5) / n > 0.8)),
    );
    const canvas = show({ levels }, 8);
    for (const zoom of [1, 0.49, 0.24]) {
      canvas.view.camera.set({ zoom, center: { x: 0.8 * 101 - 0.5, y: 50 } });
      expect(await canvas.render()).toShow((x) => grey(x < 4 ? 0 : 255), 0);
    }
    expect(levels.every(({ reads }) => reads.length > 0)).toBe(true);
  });

  it('places levels by their own scale and translation', async () => {
    const fine = sourceOf([8, 8], [8, 8], 0, { scale: { x: 2, y: 2 }, translation: { x: 10, y: 10 } });
    const coarse = sourceOf([2, 2], [8, 8], (_, x) => 100 * (x + 1), {
      scale: { x: 8, y: 8 },
      translation: { x: 17, y: 13 },
    });
    const canvas = show({ levels: [fine, coarse] }, 2);
    // The coarse pixels are centred on x = 7 and 15.
    canvas.view.camera.set({ zoom: 1 / 8, center: { x: 11, y: 7 } });
    expect(await canvas.render()).toShow((x) => grey(100 * (x + 1)), 0);
  });

  it.each(['nearest', 'linear', 'bicubic'])(
    'has no seams with %s, even half transparent',
    async (interpolation) => {
      const source = sourceOf([30, 30, 3], [7, 4, 1], (y, x, s) => [4 * x + 20, 4 * y + 20, 200][s]);
      const canvas = show(source, 48, { interpolation, opacity: 0.5 });
      canvas.view.camera.set({ zoom: 3, center: { x: 15.5, y: 13.5 } });
      const place = (px, first) =>
        interpolation === 'nearest' ? first + Math.floor(px / 3) : first + (px - 1) / 3;
      expect(await canvas.render()).toShow((x, y) => [2 * place(x, 8) + 10, 2 * place(y, 6) + 10, 100]);
    },
  );

  it('opens a million pixels square with few reads, is exact in the far corner, and stays within budget', async () => {
    const valueAt = (y, x) => (7 * x + 13 * y) % 251;
    const levels = halvings(1e6, 256).map((side, i) =>
      sourceOf([side, side], [256, 256], i === 0 ? valueAt : 9),
    );
    const canvas = show({ levels }, 512);
    expect(centre(await canvas.render())).toBeColor(grey(9), 0);
    expect(readsOf(levels).length).toBeLessThanOrEqual(16);

    canvas.set({ width: 64, height: 64 });
    canvas.view.camera.set({ zoom: 1, center: { x: 1e6 - 32.5, y: 1e6 - 32.5 } });
    expect(await canvas.render()).toShow((x, y) => grey(valueAt(1e6 - 64 + y, 1e6 - 64 + x)), 0);
    expect(await canvas.pick([63, 63])).toMatchObject({
      index: [999999, 999999],
      value: valueAt(999999, 999999),
    });

    configure({ memoryBudget: 2e6, gpuBudget: 2e6 });
    const [gl, random] = [spyOnGl(), seeded(1)];
    canvas.view.camera.zoom = 0.5;
    for (let pan = 0; pan < 1000; pan++) {
      canvas.view.camera.center = { x: 1e6 * random(), y: 1e6 * random() };
      await canvas.draw();
      expect(chunkCache.bytes).toBeLessThanOrEqual(2e6);
    }
    expect(gl.live.size).toBeLessThanOrEqual(3);
    expect(Math.max(...gl.uploads.map(({ byteLength }) => byteLength))).toBeLessThanOrEqual(1e6);
  });

  it('shows a coarse level until the fine one arrives, with its progress', async () => {
    const gate = Promise.withResolvers();
    const levels = [
      sourceOf([16, 16], [8, 8], 200, { before: () => gate.promise }),
      sourceOf([4, 4], [8, 8], 100),
    ];
    const canvas = show({ levels }, 16);
    const heard = [];
    canvas.events.on('progress', (progress) => heard.push(progress));
    await expect.poll(() => canvas.element.querySelector('canvas') && centre(onScreen(canvas))[0]).toBe(100);
    expect(canvas.element.querySelector('[role=progressbar]').offsetWidth).toBeGreaterThan(0);
    const drawn = canvas.render();
    gate.resolve();
    expect(await drawn).toShow(() => grey(200), 0);
    expect([heard[0], heard.at(-1)]).toEqual([
      { loaded: 0, total: 4 },
      { loaded: 4, total: 4 },
    ]);
    expect(canvas.element.querySelector('[role=progressbar]')).toBeNull();
  });

  it('reads the centre first, a few at a time, and cancels what leaves the view', async () => {
    configure({ concurrency: 3 });
    const source = sourceOf([800, 800], [8, 8], 1, { before: never });
    const canvas = show(source, 40);
    canvas.view.camera.set({ zoom: 1, center: { x: 99.5, y: 99.5 } });
    await expect.poll(() => source.reads.length).toBe(3);
    await frames();
    expect([source.reads.length, source.reads[0].start]).toEqual([3, [96, 96]]);
    canvas.view.camera.center = { x: 500 };
    await expect
      .poll(() => source.reads.map(({ signal }) => signal.aborted))
      .toEqual([true, true, true, false, false, false]);
    canvas.close();
    expect(source.reads.every(({ signal }) => signal.aborted)).toBe(true);
  });

  it('keeps the later plane when an earlier one answers late, and reads ahead', async () => {
    const gate = Promise.withResolvers();
    const source = sourceOf([9, 4, 4], [1, 4, 4], (z) => 10 * z, {
      axes: 'zyx',
      before: ({ start }) => start[0] === 1 && gate.promise,
    });
    const canvas = show(source, 4);
    await canvas.draw();
    await expect.poll(() => source.reads.map(({ start }) => start[0])).toEqual([4, 5, 3]);
    canvas.view.dims.setStep('z', 1);
    const early = canvas.draw();
    await frames();
    expect(centre(onScreen(canvas))).toBeColor(grey(40), 0);
    canvas.view.dims.setStep('z', 2);
    await Promise.all([early, canvas.draw()]);
    gate.resolve();
    await frames();
    expect(centre(onScreen(canvas))).toBeColor(grey(20), 0);
  });

  it('plays a slow source at the pace of its planes', async () => {
    const before = () => new Promise((resolve) => setTimeout(resolve, 400));
    const canvas = show(
      sourceOf([99, 2, 2], [1, 2, 2], (z) => z, { before }),
      2,
      { controls: true },
    );
    await canvas.draw();
    canvas.element.querySelector('[data-axis=z] button').click();
    await expect.poll(() => centre(onScreen(canvas))[0], { timeout: 20_000 }).toBeGreaterThan(52);
    expect(canvas.view.dims.getStep('z') - centre(onScreen(canvas))[0]).toBeLessThanOrEqual(2);
  });

  it('finds limits without reading everything, though most chunks are empty', async () => {
    const source = sourceOf([40, 64, 64], [1, 16, 16], (z, y, x) => (z > 24 && y >= 16 ? 1000 + x : 0), {
      Type: Uint16Array,
    });
    const canvas = show(source, 64);
    canvas.view.dims.setStep('z', 30);
    const picture = await canvas.render();
    const [low, high] = canvas.node.climApplied;
    expect([low, high >= 1015 && high <= 1063]).toEqual([0, true]);
    expect(pixelAt(picture, 0, 20)).toBeColor(grey((255 * 1000) / high));
    expect(source.reads.length).toBeLessThan(640 / 5);
  });

  it('tries a failed chunk again, then reports it, draws nothing there, and draws the rest', async () => {
    let hiccups = 2;
    const before = ({ start: [y, x] }) => {
      if (y === 0 && (x === 0 || hiccups-- > 0)) throw new Error('status 500');
    };
    const source = sourceOf([8, 8], [4, 4], 0, { before });
    const canvas = show(source, 8, { backgroundColor: 'blue' });
    canvas.events.on('error', () => {});
    await expect(canvas.draw()).rejects.toMatchObject({
      code: 'read-failed',
      message: expect.stringMatching(/\[0, 0\].*status 500/),
    });
    expect(source.reads.filter(({ start }) => start.join() === '0,0')).toHaveLength(4);
    expect(onScreen(canvas)).toShow((x, y) => (x < 4 && y < 4 ? [0, 0, 255] : grey(0)), 0);
    canvas.view.camera.set({ zoom: 2, center: { x: 5.5, y: 5.5 } });
    expect(await canvas.render()).toShow(() => grey(0), 0);
  });

  it.each([
    [{ data: new Uint8Array(4), shape: [2, 2] }, 'with the shape [3, 3]'],
    [{ data: new Uint16Array(9), shape: [3, 3] }, 'needs a Uint8Array'],
    [undefined, 'got undefined'],
  ])('refuses a chunk that is not what it asked for (case %#)', async (chunk, message) => {
    const canvas = show({ shape: [3, 3], chunks: [3, 3], dtype: 'uint8', read: () => chunk }, 3);
    canvas.events.on('error', () => {});
    await expect(canvas.draw()).rejects.toThrow(message);
  });

  /** Makes it seem that so many ms have passed. */
  function skipTime() {
    const now = performance.now.bind(performance);
    let skipped = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
    return (ms) => {
      skipped += ms;
    };
  }

  it('ends a long outage with an error, and then finds pixels and limits again', async () => {
    const pass = skipTime();
    let isDown = true;
    const before = async () => {
      if (!isDown) return;
      await new Promise(requestAnimationFrame);
      pass(300);
      throw new MicrovisError('corrupt-file', 'down');
    };
    const source = sourceOf([64, 64], [8, 8], (_, x) => 1000 + (x % 8), { before, Type: Uint16Array });
    const canvas = show(source, 64);
    canvas.events.on('error', () => {});
    await expect(canvas.draw()).rejects.toThrow('down');
    await frames();
    expect(source.reads).toHaveLength(64);
    isDown = false;
    pass(6000);
    expect(await canvas.render()).toShow((x) => grey((255 * (x % 8)) / 7));
  });

  it('takes limits from the new values, though reads of the old ones answer later', async () => {
    const gate = Promise.withResolvers();
    let base = 0;
    async function read() {
      const data = Uint16Array.of(base, base + 9, base + 1, base + 5);
      if (base === 0) await gate.promise;
      return { data, shape: [2, 1, 2] };
    }
    const canvas = show({ shape: [2, 1, 2], chunks: [2, 1, 2], dtype: 'uint16', axes: 'cyx', read }, 2);
    await expect.poll(() => canvas.element.querySelector('[role=progressbar]')).not.toBeNull();
    base = 5000;
    canvas.node.data.markChanged();
    await canvas.draw();
    gate.resolve();
    await frames();
    expect(canvas.view.scene.children.map(({ climApplied }) => climApplied)).toEqual([
      [5000, 5009],
      [5001, 5005],
    ]);
  });

  it.each([
    ['new data', ({ node }) => node.set({ data: [[1]] })],
    ['removal', ({ view, node }) => view.scene.remove(node)],
    ['a hidden ancestor', ({ view }) => view.scene.set({ visible: false })],
    ['a hidden view', ({ view }) => view.set({ visible: false })],
    ['closing', (canvas) => canvas.close()],
  ])('cancels every read, and lets draw() go, on %s', async (_, leave) => {
    const source = sourceOf([64, 64], [8, 8], 1, { before: never, Type: Uint16Array });
    const canvas = show(source, 64);
    const drawn = canvas.draw();
    await expect.poll(() => source.reads.length).toBe(8);
    leave(canvas);
    await drawn;
    await expect.poll(() => source.reads.filter(({ signal }) => !signal.aborted)).toEqual([]);
  });

  it('reads a Source anew when it is given again, and says when the budget blurs it', async () => {
    let value = 10;
    const source = sourceOf([64, 64], [8, 8], () => value);
    const canvas = show(source, 64);
    await canvas.draw();
    value = 200;
    canvas.node.data = source;
    expect(await canvas.render()).toShow(() => grey(200), 0);
    configure({ memoryBudget: 2000 });
    await canvas.draw();
    expect(canvas.element.querySelector('[role=status]').textContent).toContain('less sharp');
  });

  it('splits channels that share chunks, reads each chunk once, and projects slabs', async () => {
    const source = sourceOf([2, 3, 2, 2], [2, 2, 2, 2], (c, z) => (c ? 10 : 40) * (z + 1), { axes: 'czyx' });
    const canvas = show(source, 2);
    canvas.view.dims.set({ thickness: { z: 3 }, projection: 'sum' });
    expect(await canvas.render()).toShow(() => [60, 240, 60], 0);
    expect(source.reads).toHaveLength(2);
    expect((await canvas.pick([0, 0])).value).toBe(60);
  });

  it('picks the finest value, and reads again after markChanged', async () => {
    let added = 0;
    const levels = [
      sourceOf([16, 16], [4, 4], (y, x) => 16 * y + x),
      sourceOf([4, 4], [4, 4], () => 1 + added),
    ];
    const canvas = show({ levels }, 4);
    await canvas.draw();
    expect(() => canvas.node.data.get([6, 10])).toThrow('has not read');
    expect(await canvas.pick([2, 1])).toMatchObject({ index: [6, 10], value: 106 });
    added = 50;
    canvas.node.data.markChanged();
    expect(await canvas.render()).toShow(() => grey(51), 0);
  });

  it('thins out a source with no coarse level, and says so when it cannot show all of one', async () => {
    const canvas = show(
      sourceOf([2048, 2048], [512, 512], (_, x) => x >> 3),
      16,
    );
    const gl = spyOnGl();
    expect(await canvas.render()).toShow((x) => grey(16 * x + 8), 4);
    expect(Math.max(...gl.uploads.map(({ length }) => length))).toBeLessThan(1e4);
    canvas.set({ width: 128, height: 128 });
    canvas.node.data = sourceOf([1e6, 1e6], [8, 8], 7);
    await canvas.draw();
    expect(canvas.element.querySelector('[role=status]').textContent).toContain('only its middle');
  });

  it('draws a lazy volume as it draws one in memory', async () => {
    const canvas = show(
      sourceOf([6, 5, 5], [4, 2, 3], (z, y, x) => 30 * z + 5 * y + x),
      5,
      { rendering: 'average' },
      volshow,
    );
    canvas.view.camera.set({ azimuth: 0, elevation: 0 });
    expect(await canvas.render()).toShow((x, y) => grey(75 + 5 * y + x));
    expect(await canvas.pick([1, 2])).toMatchObject({ index: [5, 2, 1], value: 161 });
  });

  it.each([
    [0, 0],
    [30, 20],
  ])('opens 8192 voxels cubed, and sharpens on zoom, from %d° and %d°', async (azimuth, elevation) => {
    // The finer the level, the brighter.
    const levels = halvings(8192, 64).map((side, i) =>
      sourceOf([side, side, side], [64, 64, 64], 250 - 30 * i),
    );
    configure({ gpuBudget: 40e6 });
    const canvas = show({ levels }, 32, { interpolation: 'nearest' }, volshow);
    canvas.view.camera.set({ azimuth, elevation });
    // 256³ is the finest that fits half of the budget.
    expect(centre(await canvas.render())).toBeColor(grey(100), 0);
    canvas.view.camera.zoom = 0.05;
    expect(centre(await canvas.render())).toBeColor(grey(190), 0);
    canvas.view.camera.zoom = 1;
    expect(centre(await canvas.render())).toBeColor(grey(250), 0);
  });

  it('is as opaque through the fine box of a volume as around it', async () => {
    const levels = [512, 32].map((side) => sourceOf([side, side, side], [16, 16, 16], 1));
    configure({ gpuBudget: 2e5 });
    const look = { rendering: 'translucent', cmap: ['white', 'white'], opacityCurve: [[0, 0.002]] };
    const canvas = show({ levels }, 16, look, volshow);
    canvas.view.camera.set({ azimuth: 0, elevation: 0, zoom: 1 });
    expect(await canvas.render()).toShow(() => grey(255 * (1 - 0.998 ** 512)));
    expect(levels[0].reads).toHaveLength(8);
  });
});
