import { textBox } from '../inputs/box.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import { readingsOf, toEasyText } from '../schema/easy-text.ts';
import type { Shape } from '../schema/read-schema.ts';
import type { Control } from './control.ts';

/** Any JSON in a text box. Of the things that an entry can mean, it commits the first that `fits`. */
export function textControl(
  label: string,
  { type, nullable }: Shape,
  fits: (value: unknown) => boolean,
  commit: Commit,
): Control {
  let old: unknown;
  const parse = (text: string): unknown => {
    if (nullable && text === '') return null;
    const readings = type === 'string' ? [text] : readingsOf(text, old);
    return readings[Math.max(0, readings.findIndex(fits))];
  };
  const box = textBox(label, partOf(commit, parse));
  if (nullable) box.element.placeholder = 'unset';
  return {
    element: box.element,
    show(value) {
      old = value;
      if (nullable && value === null) box.show('');
      else box.show(type === 'string' ? String(value) : toEasyText(value));
    },
  };
}
