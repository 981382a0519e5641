import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Image } from '../index.ts';

const limitsOf = (data, clim, rest) =>
  new Image({ data: { data, shape: [1, data.length], ...rest }, clim }).climApplied;

it('takes percentiles as numpy does, for every kind of array', () => {
  const values = fc.uniqueArray(fc.integer({ min: -30000, max: 30000 }), { minLength: 2, maxLength: 50 });
  const Type = fc.constantFrom(Int16Array, Int32Array, Float32Array, BigInt64Array);
  const property = fc.property(
    values,
    Type,
    fc.nat(49),
    fc.integer({ min: 50, max: 100 }),
    (list, Type, pmin, pmax) => {
      const sorted = list.toSorted((a, b) => a - b);
      const at = (percent) => {
        const rank = (percent * (list.length - 1)) / 100;
        return sorted[Math.floor(rank)] * (1 - (rank % 1)) + sorted[Math.ceil(rank)] * (rank % 1);
      };
      const data = Type.from(list, Type === BigInt64Array ? BigInt : Number);
      expect(limitsOf(data, { pmin, pmax })).toEqual([
        expect.closeTo(at(pmin), 6),
        expect.closeTo(at(pmax), 6),
      ]);
    },
  );
  fc.assert(property, { seed: 1 });
});

it('leaves out NaN, infinities and alpha', () => {
  expect(limitsOf(Float32Array.of(Number.NaN, 2, Infinity, 4, -Infinity), { pmin: 0, pmax: 50 })).toEqual([
    2, 3,
  ]);
  expect(limitsOf(Uint16Array.of(5, 9, 7, 65535), 'auto', { shape: [1, 1, 4] })).toEqual([5, 9]);
});

it('falls back to the whole range where the percentiles meet', () => {
  const sparse = new Uint16Array(1000);
  sparse[3] = 500;
  expect(limitsOf(sparse, { pmin: 1, pmax: 99 })).toEqual([0, 500]);
});
