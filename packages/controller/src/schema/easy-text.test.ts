import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readingsOf, toEasyText } from './easy-text.ts';

it.each([
  ['auto', 'auto'],
  [['50%', 0], '50%, 0'],
  [['z', 'y', 'x'], 'z, y, x'],
  [[], ''],
  [[4], '[4]'],
  ['12', '"12"'],
  [['a, b'], '["a, b"]'],
  [{ a: 1 }, '{"a":1}'],
])('writes %j as %s', (value, text) => {
  expect(toEasyText(value)).toBe(text);
});

it('reads back what it wrote', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'a1 ,"[]{}') });
  const values = fc.oneof(fc.jsonValue(), awkward, fc.array(fc.oneof(awkward, fc.integer())));
  fc.assert(
    fc.property(values, (value) => {
      expect(JSON.stringify(readingsOf(toEasyText(value), value)[0])).toBe(JSON.stringify(value));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
