import { expect, it } from 'vitest';
import { Image, Node, Scene, Transform } from '../index.ts';

it('applies scale, shear, rotation, translation and affine, in that order', () => {
  const parts = { translate: { x: 8, y: -5 }, scale: { x: 2, y: 3 } };
  const point = { x: 10, y: 13, t: 4 };
  expect(new Transform(parts).apply(point)).toEqual({ x: 28, y: 34, t: 4 });
  expect(new Transform({ ...parts, rotate: 90 }).apply(point)).toEqual({ x: -31, y: 15, t: 4 });
  const affine = {
    axes: 'yx',
    matrix: [
      [0, 1, 100],
      [1, 0, 0],
      [0, 0, 1],
    ],
  };
  // (20, 39), sheared to (59, 39), turned to (−39, 59), moved to (−31, 54), then swapped.
  const all = new Transform({ ...parts, shear: 1, rotate: 90, affine });
  expect(all.apply(point)).toEqual({ x: 54, y: 69, t: 4 });
  expect(all.inverse.apply({ x: 54, y: 69 })).toEqual({ x: expect.closeTo(10, 9), y: expect.closeTo(13, 9) });
  expect(new Node({ transform: all }).transformApplied.apply(point)).toEqual(all.apply(point));
});

it.each([
  [
    {
      affine: {
        axes: 'xy',
        matrix: [
          [0.1, 0.3],
          [0.2, 0.6],
        ],
      },
    },
    'can be inverted',
  ],
  [
    {
      affine: {
        axes: 'xy',
        matrix: [
          [1, 0, 0],
          [0, 1, 0],
          [5, 5, 1],
        ],
      },
    },
    'last row',
  ],
  [
    {
      affine: [
        [1, 0],
        [0, 1],
      ],
    },
    '{ axes, matrix }',
  ],
  [{ rotate: { from: 'x', to: 'x', degrees: 5 } }, 'repeated'],
  [{ translation: { x: 1 } }, "Did you mean 'translate'?"],
])('refuses %j', (parts, message) => {
  expect(() => new Transform(parts)).toThrow(message);
});

it("keeps the array's scale on the axes that it leaves out, and maps between nodes", () => {
  const data = { data: new Uint8Array(8), shape: [2, 2, 2], scale: { z: 4, x: 0.5 } };
  const scene = new Scene();
  const image = scene.add(new Image({ data, transform: { scale: { x: 3 } } }));
  const other = scene.add(new Node({ transform: { translate: { z: 1 } } }));
  expect(image.transformTo(other).apply({ z: 1, y: 1, x: 1 })).toEqual({ z: 3, y: 1, x: 3 });
  expect(scene.bounds).toEqual({ min: { z: -2, y: -0.5, x: -1.5 }, max: { z: 6, y: 1.5, x: 4.5 } });
  const parts = { scale: { x: 3 }, translate: { y: 1 } };
  expect(new Image({ data, transform: new Transform(parts) }).bounds).toEqual(
    new Image({ data, transform: parts }).bounds,
  );
  expect(other.bounds).toBeNull();
  expect(() => image.transformTo(new Node())).toThrow('same tree');
});
