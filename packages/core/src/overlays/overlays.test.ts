import { expect, it } from 'vitest';
import { Canvas } from '../index.ts';
import { readoutLines } from './readout.ts';
import { roundLength } from './scale-bar.ts';

it.each([
  [73, 'px', 50, '50 px'],
  [1, 'mm', 1, '1 mm'],
  [0.3, 'um', 0.2, '200 nm'],
  [2600, 'nm', 2000, '2 \u00b5m'],
  [1e-8, 'm', 1e-8, '10 nm'],
  [0.07, 's', 0.05, '0.05 s'],
])('rounds a scale bar of %d %s', (most, unit, length, label) => {
  expect(roundLength(most, unit)).toEqual({ length: expect.closeTo(length, 12), label });
});

it('reads out the position, and the value of each node, NaN too', () => {
  const view = new Canvas({ width: 200, height: 100 }).addView();
  const scale = { z: 2.5, y: 0.5, x: 0.5 };
  const data = { data: Float64Array.of(0, 0, 0, 1e9 + 0.5), shape: [2, 1, 2], scale, units: { x: 'mm' } };
  view.addImage(data, { name: 'phase' });
  view.addImage([[Number.NaN]], { name: 'mask' });
  view.dims.setStep('z', 1);
  expect(readoutLines(view)).toEqual([]);
  view.hover = [125, 50];
  expect(readoutLines(view)).toEqual([
    'z 2.5,  y 0,  x 0.38 mm',
    'phase [1, 0, 1] = 1000000000.5',
    'mask [0, 0] = NaN',
  ]);
});
