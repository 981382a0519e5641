import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Image, NDArray } from '../index.ts';
import { pack } from './strides.ts';

const zeros = (shape, rest) =>
  new NDArray({ data: new Uint8Array(shape.reduce((a, b) => a * b)), shape, ...rest });

describe('NDArray', () => {
  it.each([
    [[5, 3], 'yx'],
    [[5, 5, 5], 'zyx'],
    [[5, 5, 3], 'yxs'],
    [[5, 5, 1], 'zyx'],
    [[28, 28, 1], 'yxs'],
    [[2, 5, 5, 4], 'zyxs'],
    [[2, 2, 5, 5], 'tzyx'],
    [[2, 2, 2, 5, 5], 'tczyx'],
  ])('names the axes of %j %s', (shape, axes) => {
    expect(zeros(shape).axes).toEqual([...axes]);
  });

  it("shares the caller's buffer, and reads nested arrays as float64", () => {
    const data = new Int16Array(6);
    new NDArray({ data, shape: [2, 3] }).set([1, 0], -7);
    expect([...data]).toEqual([0, 0, 0, -7, 0, 0]);
    expect(new NDArray([[1, 2], Uint8Array.of(3, 4)])).toMatchObject({
      dtype: 'float64',
      data: Float64Array.of(1, 2, 3, 4),
    });
  });

  it.each([
    [{ data: new Uint8Array(5), shape: [2, 3] }, 'the shape [2, 3] needs 6 values, but the data has 5'],
    [{ data: new Uint8Array(7), shape: [2, 3] }, 'but the data has 7'],
    [{ data: new Uint8Array(6), shape: [2, 3], stride: [4, 1] }, 'reaches outside'],
    [{ data: new Uint8Array(6), shape: [2, 3], dtype: 'uint16' }, 'needs a Uint16Array'],
    [{ data: new Uint8Array(6), shape: [2, 3], scale: { z: 2 } }, "unknown axis 'z'"],
    [{ data: new Uint8Array(6), shape: [2, 3], scale: { x: Number.NaN } }, 'other than 0'],
    [{ data: new Uint8Array(6), shape: [2, 3], strides: [3, 1] }, "Did you mean 'stride'?"],
    [{ data: [1, 2], shape: [1, 2] }, 'typed array'],
    [[[1, 2], [3]], 'a row of 2 items, like the first, at [1]'],
    [[[1, '2']], 'a number at [0, 1]'],
    [null, 'got null'],
  ])('refuses bad input (case %#)', (input, message) => {
    expect(() => new NDArray(input)).toThrow(message);
  });

  it('cannot be recalibrated in place, but can be copied with a new scale', () => {
    const array = zeros([2, 2]);
    expect(() => Object.assign(array, { scale: { x: 2 } })).toThrow(TypeError);
    expect(new NDArray({ ...array, scale: { x: 2 } })).toMatchObject({ data: array.data, scale: { x: 2 } });
    expect(new NDArray(structuredClone(array)).shape).toEqual([2, 2]);
  });

  it('refuses an index outside, and a value that would wrap', () => {
    const array = zeros([2, 2]);
    for (const index of [[0, 2], [-1, 0], [0], [0.5, 0]])
      expect(() => array.get(index)).toThrow('inside the shape');
    for (const value of [256, -1, 0.5, Number.NaN])
      expect(() => array.set([0, 0], value)).toThrow('from 0 to 255');
    const wide = new NDArray({ data: new BigInt64Array(1), shape: [1] });
    wide.set([0], 2n ** 62n + 1n);
    expect(wide.get([0])).toBe(2n ** 62n + 1n);
  });

  it('packs any layout into C order', () => {
    const axis = fc.record({
      length: fc.integer({ min: 1, max: 20 }),
      step: fc.constantFrom(-3, 0, 1, 2, 4, 20),
    });
    const property = fc.property(fc.tuple(axis, axis, axis), (axes) => {
      const [shape, stride] = [axes.map(({ length }) => length), axes.map(({ step }) => step)];
      const array = new NDArray({
        data: Int16Array.from({ length: 1500 }, (_, i) => i),
        shape,
        stride,
        offset: 200,
      });
      const wanted = [];
      for (let i = 0; i < shape[0]; i++) {
        for (let j = 0; j < shape[1]; j++)
          for (let k = 0; k < shape[2]; k++) wanted.push(200 + i * stride[0] + j * stride[1] + k * stride[2]);
      }
      expect(pack(array.data, array).join()).toBe(wanted.join());
    });
    fc.assert(property, { seed: 1 });
  });

  it('tells the nodes that show it of an edit, through a part too, and no longer once they show another', () => {
    const whole = zeros([2, 2, 2], { axes: 'cyx' });
    const nodes = [whole, whole.select(0, 0), whole.select(0, 1)].map((data) => new Image({ data }));
    const heard = [];
    for (const [i, node] of nodes.entries()) node.events.on('data', () => heard.push(i));
    whole.set([1, 0, 0], 5);
    nodes[1].data.set([1, 1], 6);
    expect(heard.toSorted()).toEqual([0, 0, 1, 2]);
    expect(whole.get([0, 1, 1])).toBe(6);
    for (const node of nodes) node.data = [[0]];
    heard.length = 0;
    whole.markChanged();
    expect(heard).toEqual([]);
  });
});
