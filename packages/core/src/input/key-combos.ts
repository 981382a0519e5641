import { mismatch } from '../error.ts';
import { unknownName } from '../names.ts';
import type { KeyInput } from './input.ts';

const MODIFIERS = ['Control', 'Alt', 'Meta', 'Shift'];
const NAMED_KEYS = [
  ...MODIFIERS,
  ...'Space Enter Escape Tab Backspace Delete Insert Home End PageUp PageDown'.split(' '),
  ...'ArrowUp ArrowDown ArrowLeft ArrowRight'.split(' '),
  ...Array.from({ length: 12 }, (_, i) => `F${i + 1}`),
];

function named(kind: string, given: string, known: readonly string[]): string {
  const name = known.find((candidate) => candidate.toLowerCase() === given.toLowerCase());
  if (name === undefined) throw unknownName(kind, given, known);
  return name;
}

const comboOf = (held: readonly string[], key: string): string =>
  [...MODIFIERS.filter((modifier) => held.includes(modifier) && modifier !== key), key].join('-');

/** The one spelling of a combination such as `'Shift-Control-Z'`. */
export function parseCombo(given: string): string {
  if (typeof given !== 'string' || given === '') throw mismatch(given, "keys such as 'Control-z'");
  const parts = given.split(/-(?!$)/);
  const key = parts.pop()!;
  const held = parts.map((part) => named('modifier', part, MODIFIERS));
  return comboOf(
    held,
    key === ' ' ? 'Space' : [...key].length === 1 ? key.toLowerCase() : named('key', key, NAMED_KEYS),
  );
}

/** The combinations that a key press could be bound as, the most exact first. */
export function combosOf({ key, code, ctrlKey, altKey, metaKey, shiftKey }: KeyInput): string[] {
  const held = MODIFIERS.filter((_, i) => [ctrlKey, altKey, metaKey, shiftKey][i]);
  const isCharacter = key !== ' ' && [...key].length === 1;
  const combos = [comboOf(held, key === ' ' ? 'Space' : isCharacter ? key.toLowerCase() : key)];
  // Typing '?' takes Shift, which its binding need not say.
  if (isCharacter && key.toLowerCase() === key.toUpperCase())
    combos.push(
      comboOf(
        held.filter((name) => name !== 'Shift'),
        key,
      ),
    );
  // Shift-1 types '!', and another script or Alt changes the letters, so the label of the key counts too.
  const [, label] = /^(?:Key|Digit)(.)$/.exec(code) ?? [];
  if (label && !/^[a-z]$/i.test(key)) combos.push(comboOf(held, label.toLowerCase()));
  return combos;
}
