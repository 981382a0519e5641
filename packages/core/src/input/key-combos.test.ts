import { expect, it } from 'vitest';
import { combosOf, parseCombo } from './key-combos.ts';

it.each([
  ['shift-control-Z', { key: 'Z', code: 'KeyZ', ctrlKey: true, shiftKey: true }],
  ['Control--', { key: '-', code: 'Minus', ctrlKey: true }],
  ['Control-z', { key: '\u044f', code: 'KeyZ', ctrlKey: true }],
  ['Control-z', { key: 'z', code: 'KeyY', ctrlKey: true }],
  ['Shift', { key: 'Shift', code: 'ShiftLeft', shiftKey: true }],
])('matches %s', (keys, press) => {
  expect(combosOf(press)).toContain(parseCombo(keys));
});

it('goes by the letter that is typed, where layouts differ', () => {
  expect(combosOf({ key: 'y', code: 'KeyZ' })).toEqual(['y']);
});

it('refuses a name that no key has', () => {
  expect(() => parseCombo('Contrl-z')).toThrow("Did you mean 'Control'?");
  expect(() => parseCombo('Escap')).toThrow("Did you mean 'Escape'?");
});
