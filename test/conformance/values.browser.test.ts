import { describe, expect, it, vi } from 'vitest';
import { spyOnGl } from '../support/gl-spy.ts';
import { backends, centre, grey, pixelAt, reds, seeded, showExactly } from '../support/pictures.ts';

const clamp = (t) => Math.min(1, Math.max(0, t));

/** Five evenly spaced values of each dtype, where they are hardest to tell apart. */
const ramps = [
  ['int8', Int8Array, -128, 63],
  ['uint8', Uint8Array, 3, 63],
  ['int16', Int16Array, -32768, 16000],
  ['uint16', Uint16Array, 65531, 1],
  ['int32', Int32Array, -(2 ** 31), 1],
  ['int32', Int32Array, -2, 1],
  ['int32', Int32Array, -(2 ** 31), 2 ** 30 - 1],
  ['uint32', Uint32Array, 2 ** 32 - 5, 1],
  ['int64', BigInt64Array, -2, 1],
  ['int64', BigInt64Array, -(2 ** 52), 1],
  ['int64', BigInt64Array, -(2 ** 63), 2 ** 61],
  ['uint64', BigUint64Array, 2 ** 32 - 2, 1],
  ['uint64', BigUint64Array, 2 ** 63, 2 ** 60],
  ['float16', Float32Array, -0.5, 0.25],
  ['float32', Float32Array, 2 ** 23, 1],
  ['float32', Float32Array, -3e38, 1.5e38],
  ['float32', Float32Array, 1e-30, 1e-30],
  ['float64', Float64Array, -1, 0.5],
  ['float64', Float64Array, -1e15, 0.25],
  ['float64', Float64Array, 2 ** 30 - 2 ** -21, 2 ** -22],
  ['float64', Float64Array, -8e307, 4e307],
  ['float64', Float64Array, 1e-300, 1e-300],
  ['float64', Float64Array, 0, 5e-324],
];

describe.each(backends)('values on %s', (backend) => {
  const show = (data, options) => showExactly(data, { backend, ...options });

  it.each(ramps)('spreads %s over the limits (case %#)', async (dtype, Type, first, step) => {
    const values = [0, 1, 2, 3, 4].map((i) => first + i * step);
    const data = Type.from(values, dtype.endsWith('int64') ? BigInt : Number);
    const canvas = show(
      { data, shape: [1, 5], dtype },
      { clim: dtype === 'uint8' ? [values[0], values[4]] : 'auto' },
    );
    expect(await canvas.render()).toShow((x) => grey((255 * x) / 4));
  });

  it.each([Uint8Array, Int16Array, Int32Array, Uint32Array, BigInt64Array, Float32Array, Float64Array])(
    'clamps to limits that are fractions, or outside the type (case %#)',
    async (Type) => {
      const values = [0, 1, 2, 3, 100];
      const canvas = show({
        data: Type.from(values, Type === BigInt64Array ? BigInt : Number),
        shape: [1, 5],
      });
      for (const [low, high] of [
        [0.5, 2.5],
        [-300, 100],
        [1e30, 1e31],
        [-1e300, -1e299],
        [1.9, 1.9001],
      ]) {
        canvas.node.clim = [low, high];
        expect(await canvas.render()).toShow((x) => grey(255 * clamp((values[x] - low) / (high - low))));
      }
    },
  );

  it('shows bool as black and white, and uint8 as it is', async () => {
    expect(reds(await show({ data: Uint8Array.of(0, 1), shape: [1, 2], dtype: 'bool' }).render())).toEqual([
      [0, 255],
    ]);
    const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
    expect(await show({ data: bytes.subarray(10, 200), shape: [1, 190] }).render()).toShow(
      (x) => grey(x + 10),
      0,
    );
  });

  it.each([Float32Array, Float64Array])(
    'leaves NaN clear, and gives infinities the end colours (case %#)',
    async (Type) => {
      const data = { data: Type.of(0, Number.NaN, -Infinity, 1, Infinity, 0.5), shape: [2, 3] };
      for (const interpolation of ['nearest', 'linear', 'bicubic']) {
        const canvas = show(data, { backgroundColor: 'blue', interpolation });
        expect(canvas.node.climApplied).toEqual([0, 1]);
        const wanted = [
          [grey(0), [0, 0, 255], grey(0)],
          [grey(255), grey(255), grey(128)],
        ];
        expect(await canvas.render()).toShow((x, y) => wanted[y][x]);
      }
    },
  );

  it.each([
    [7, [0, 7], grey(255)],
    [0, [0, 1], grey(0)],
    [-3, [-3, 1], grey(0)],
    [Number.NaN, [0, 1], [0, 0, 255]],
  ])('draws an image that is all %d', async (value, limits, color) => {
    const canvas = show([[value, value]], { backgroundColor: 'blue' });
    expect(canvas.node.climApplied).toEqual(limits);
    expect(await canvas.render()).toShow(() => color, 0);
  });

  it('tells apart values that float32 cannot', async () => {
    expect(reds(await show([[1e9, 1e9 + 0.5, 1e9 + 1]]).render())).toEqual([[0, 128, 255]]);
    const withOutliers = show([[-1e300, 0, 1e9 + 0.5, 1e300]], { clim: [1e9, 1e9 + 1] });
    expect(reds(await withOutliers.render())).toEqual([[0, 0, 128, 255]]);
  });

  it('applies gamma after the contrast limits', async () => {
    const canvas = show([[25]], { clim: [0, 100], gamma: 0.5 });
    expect(centre(await canvas.render())).toBeColor(grey(127.5)); // √0.25 × 255
  });

  it('follows new data with percentile limits', async () => {
    const ramp = (top) => [Array.from({ length: 101 }, (_, i) => (i * top) / 100)];
    const canvas = show(ramp(100), { clim: { pmin: 1, pmax: 99 } });
    await canvas.draw();
    canvas.node.data = ramp(1000);
    expect(canvas.node.climApplied).toEqual([10, 990]);
    expect(await canvas.render()).toShow((x) => grey(255 * clamp((x - 1) / 98)));
  });

  it.each([
    ['uint8', Uint8Array, 255],
    ['uint16', Uint16Array, 65535],
    ['float32', Float32Array, 1],
    ['float64', Float64Array, 255],
    ['int64', BigInt64Array, 255],
  ])('shows grey with alpha, RGB and RGBA of %s', async (dtype, Type, full) => {
    for (const samples of [2, 3, 4]) {
      const random = seeded(samples);
      const shares = Array.from({ length: 15 * samples }, (_, i) =>
        i < samples ? 1 : Math.round(random() * 255) / 255,
      );
      const data = Type.from(shares, (share) =>
        dtype === 'int64' ? BigInt(Math.round(share * full)) : full === 1 ? share : Math.round(share * full),
      );
      const canvas = show(
        { data, shape: [3, 5, samples], axes: 'yxs' },
        { clim: [0, full], gamma: 2, backgroundColor: 'blue' },
      );
      expect(await canvas.render()).toShow((x, y) => {
        const pixel = shares.slice((5 * y + x) * samples, (5 * y + x + 1) * samples);
        const alpha = samples === 3 ? 1 : pixel.at(-1);
        const color = samples === 2 ? grey(pixel[0]) : pixel.slice(0, 3);
        return color.map((part, i) => 255 * (part ** 2 * alpha + (i === 2 ? 1 - alpha : 0)));
      }, 1.5);
    }
  });

  it('reads ImageData, planar colour, strided arrays and other orders of axes', async () => {
    const pixels = new ImageData(Uint8ClampedArray.of(1, 2, 3, 255, 4, 5, 6, 255), 2, 1);
    expect([...(await show(pixels).render()).data]).toEqual([...pixels.data]);
    const data = Uint8Array.of(1, 4, 2, 5, 3, 6);
    expect([...(await show({ data, shape: [3, 1, 2], axes: 'syx' }).render()).data]).toEqual([
      ...pixels.data,
    ]);
    expect(reds(await show({ data, shape: [2, 3], stride: [1, 2] }).render())).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
    expect(reds(await show({ data, shape: [1, 3], stride: [0, -2], offset: 5 }).render())).toEqual([
      [6, 5, 4],
    ]);
    expect(reds(await show({ data, shape: [3, 2] }, { axes: 'xy' }).render())).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
  });

  it('shears no rows of odd width, before or after an edit, and uploads only the edit', async () => {
    const canvas = show({ data: Uint8Array.of(10, 20, 30, 40, 50, 60, 70, 80, 90), shape: [3, 3] });
    expect(reds(await canvas.render())).toEqual([
      [10, 20, 30],
      [40, 50, 60],
      [70, 80, 90],
    ]);
    const gl = spyOnGl();
    const { data } = canvas.node;
    data.set([1, 2], 255);
    expect(reds(await canvas.render())).toEqual([
      [10, 20, 30],
      [40, 50, 255],
      [70, 80, 90],
    ]);
    data.data.set([1, 2, 3, 4, 5, 6], 3);
    data.markChanged({ start: [1, 0], stop: [3, 3] });
    expect(reds(await canvas.render())).toEqual([
      [10, 20, 30],
      [1, 2, 3],
      [4, 5, 6],
    ]);
    expect(gl.uploads.map((upload) => upload.length)).toEqual([1, 6]);
  });

  it('follows edits in place with automatic limits', async () => {
    const canvas = show([[0, 1, 2]]);
    await canvas.draw();
    for (let i = 0; i < 100; i++) canvas.node.data.set([0, 2], 4 + (99 - i));
    expect(await canvas.render()).toShow((x) => grey([0, 63.75, 255][x]));
  });

  it('hands integers to the GPU uncopied, and uploads no pixels for a change of look', async () => {
    const gl = spyOnGl();
    const data = new Uint16Array(300 * 200).fill(100);
    const canvas = show({ data, shape: [200, 300] });
    await canvas.draw();
    expect(gl.uploads.filter((upload) => upload.buffer === data.buffer)).toHaveLength(1);
    gl.uploads.length = 0;
    canvas.node.set({ clim: [0, 400], gamma: 0.5, opacity: 0.9, interpolation: 'linear' });
    await canvas.draw();
    expect(gl.uploads).toEqual([]);
    canvas.node.set({ cmap: 'red', opacity: 1 });
    expect(centre(await canvas.render())).toBeColor([127.5, 0, 0]);
    expect(gl.uploads.filter((upload) => upload instanceof Uint16Array)).toEqual([]);
  });

  it('interpolates float32 without OES_texture_float_linear', async () => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    vi.spyOn(WebGL2RenderingContext.prototype, 'getExtension').mockImplementation(function (name) {
      return name === 'OES_texture_float_linear' ? null : getExtension.call(this, name);
    });
    const gl = spyOnGl();
    const canvas = show(
      { data: Float32Array.of(0, 1), shape: [1, 2] },
      { interpolation: 'linear', width: 8, height: 4 },
    );
    await canvas.draw();
    // Extensions belong to a context, so this needs a new one.
    getExtension.call(gl.context, 'WEBGL_lose_context').loseContext();
    const picture = await canvas.render();
    expect(picture).toShow((x) => grey(255 * clamp((x + 0.5) / 4 - 0.5)));
    expect(pixelAt(picture, 3, 0)).toBeColor(grey(95.6));
  });
});
