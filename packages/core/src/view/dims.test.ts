import { expect, it } from 'vitest';
import { View } from '../index.ts';

const zeros = (shape, rest) => ({ data: new Uint8Array(shape.reduce((a, b) => a * b)), shape, ...rest });

it('starts at the middle of z and the start of the rest, over the union of the nodes', () => {
  const view = new View();
  view.addImage(zeros([4, 5, 2, 2], { scale: { z: 2 }, units: { z: 'nm' } }));
  expect(view.dims.point).toEqual({ t: 0, z: 4, y: 0, x: 0 });
  view.addImage(zeros([2, 2, 3], { axes: 'xyz' }), { transform: { translate: { z: -4 } } });
  expect(view.dims.range('z')).toEqual({ min: -4, max: 8, step: 1, count: 13 });
  expect([view.dims.axes, view.dims.units]).toEqual([[...'tzyx'], { z: 'nm' }]);
});

it('has a stop for each of several flat images, and none past the last plane', () => {
  const view = new View();
  for (const z of [20, 0, 10]) view.addImage([[1]], { transform: { translate: { z } } });
  expect(view.dims.range('z')).toEqual({ min: 0, max: 20, step: 10, count: 3 });
  view.addImage(zeros([2, 1, 1], { scale: { z: 8 } }));
  view.dims.setStep('z', view.dims.range('z').count - 1);
  expect(view.dims.point.z).toBe(20);
});

it('keeps a chosen point, and brings it inside shorter data', () => {
  const view = new View();
  const image = view.addImage(zeros([9, 2, 2]));
  view.dims.setStep('z', 7);
  view.dims.point = { x: 1 };
  image.data = zeros([20, 2, 2]);
  expect(view.dims.point).toMatchObject({ z: 7, x: 1 });
  image.data = zeros([5, 2, 2]);
  expect(view.dims.getStep('z')).toBe(4);
});

it.each([
  ['tx', 'tx'],
  ['xyz', 'yx'],
  [
    ['row', 'col', 'z'],
    ['row', 'col'],
  ],
])('displays data with the axes %j as %j', (axes, displayed) => {
  const view = new View();
  view.addImage(
    zeros(
      [...axes].map(() => 2),
      { axes },
    ),
  );
  expect(view.dims.displayed).toEqual([...displayed]);
});

it.each([
  [(dims) => dims.setStep('z', 5), "got 5, but expected a step of 'z' from 0 to 4"],
  [(dims) => dims.setStep('z', 0.5), 'from 0 to 4'],
  [(dims) => dims.setStep('t', 0), "unknown axis 't'. Choose from: z, y, x."],
  [(dims) => dims.range('w'), 'Choose from: z, y, x.'],
  [(dims) => dims.set({ displayed: 'tx' }), 'Choose from: z, y, x.'],
  [(dims) => dims.set({ displayed: 'xx' }), "'x' is repeated"],
  [(dims) => dims.set({ displayed: 'x' }), 'two or three'],
  [(dims) => dims.set({ displayed: 'zx', point: { q: 1 } }), "unknown axis 'q'"],
  [(dims) => dims.set({ point: { z: Number.NaN } }), 'finite numbers'],
  [(dims) => dims.set({ thickness: { z: -1 } }), 'at least 0'],
])('refuses bad input, and changes nothing (case %#)', (act, message) => {
  const view = new View();
  view.addImage(zeros([5, 2, 2]));
  const before = view.dims.state;
  expect(() => act(view.dims)).toThrow(message);
  expect(view.dims.state).toBe(before);
});
