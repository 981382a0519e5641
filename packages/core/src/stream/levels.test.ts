import { expect, it } from 'vitest';
import { Image } from '../index.ts';

const source = (shape, rest) => ({ shape, chunks: shape.map(() => 4), dtype: 'uint8', read() {}, ...rest });

it.each([
  [{ levels: [] }, 'a list of Sources'],
  [{ levels: [source([4, 4]), source([8, 8])] }, 'the finest comes first'],
  [{ levels: [source([8, 8]), source([4, 4], { dtype: 'int8' })] }, 'the dtype and axes of level 0'],
  [{ levels: [source([2, 8, 8], { axes: 'cyx' }), source([1, 4, 4])] }, 'as many channels'],
  [source([8, 8], { chunks: [0, 4] }), '2 integers above 0'],
  [source([8, 8], { dtype: 'u2' }), 'unknown dtype'],
  [source([8, 0]), 'is empty'],
])('refuses bad lazy data (case %#)', (data, message) => {
  expect(() => new Image({ data })).toThrow(message);
});

it('has the shape and bounds of lazy data, and says that it has no values', () => {
  const { data, bounds } = new Image({ data: source([1e6, 10], { scale: { y: 2 } }) });
  expect([data.isLazy, data.shape, bounds.max]).toEqual([true, [1e6, 10], { y: 2e6 - 1, x: 9.5 }]);
  for (const touch of [() => data.data, () => data.get([0, 0]), () => data.set([0, 0], 1)])
    expect(touch).toThrow('is lazy');
});
