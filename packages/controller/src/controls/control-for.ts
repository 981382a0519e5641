import type { Limits } from '@microvis/core';
import * as v from 'valibot';
import type { Commit } from '../inputs/commit.ts';
import { accepts, readSchema, type Shape } from '../schema/read-schema.ts';
import { checkboxControl } from './checkbox-control.ts';
import { colorControl } from './color-control.ts';
import { colormapControl } from './colormap-control.ts';
import type { Control } from './control.ts';
import { levelControl } from './level-control.ts';
import { limitsControl } from './limits-control.ts';
import { numberControl, scaleOf } from './number-control.ts';
import { rangeControl } from './range-control.ts';
import { type Choices, selectControl } from './select-control.ts';
import { textControl } from './text-control.ts';
import { positionControl, vectorControl } from './vector-control.ts';

const byHint = {
  color: colorControl,
  colormap: colormapControl,
  limits: limitsControl,
  position: positionControl,
};

/** The control that suits a valibot schema. Text is the last resort, as it can hold any JSON. */
export function controlFor(schema: v.GenericSchema, label: string, commit: Commit): Control {
  const shape = readSchema(schema);
  const { control, type, nullable, items } = shape;
  const text = (): Control => textControl(label, shape, (value) => accepts(schema, value), commit);
  if (control === 'text') return text();
  if (shape.options || shape.choices || (type === 'boolean' && nullable)) {
    return selectControl(label, () => choicesOf(shape), commit);
  }
  if (control === 'level') return levelControl(label, commit);
  if (type === 'number') return numberControl(label, shape, commit, nullable ? commit : undefined);
  // The controls below have no way to show null.
  if (nullable) return text();
  if (control && control in byHint) return byHint[control as keyof typeof byHint](label, commit);
  if (type === 'boolean') return checkboxControl(label, commit);
  if (!items?.length || items.some((item) => item.type !== 'number' || item.nullable)) return text();
  return intervalControl(schema, shape, label, commit) ?? vectorControl(label, items, commit);
}

function choicesOf({ options, choices, nullable }: Shape): Choices {
  const listed = options ?? (choices?.() ?? [true, false]).map((value) => [String(value), value] as const);
  return nullable ? [['unset', null], ...listed] : listed;
}

/** Without a hint, two numbers are taken for an interval if they share a range and their defaults rise. */
function intervalControl(
  schema: v.GenericSchema,
  { items = [], control }: Shape,
  label: string,
  commit: Commit,
): Control<Limits> | undefined {
  const [low, high] = items.map(scaleOf);
  if (items.length !== 2 || !low || !high || control === 'vector') return undefined;
  const initial: unknown = v.getDefault(schema);
  const rises = Array.isArray(initial) && initial[0] < initial[1];
  if (control !== 'range' && !(rises && low.min === high.min && low.max === high.max)) return undefined;
  const range = rangeControl(label, commit);
  return { element: range.element, show: (value) => range.show(value, { ...low, max: high.max }) };
}
