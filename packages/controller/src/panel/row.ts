import { isEqual } from '@microvis/core';
import type * as v from 'valibot';
import type { Resolved } from '../controls/control.ts';
import { controlFor } from '../controls/control-for.ts';
import { element, uniqueId } from '../element.ts';
import { readSchema } from '../schema/read-schema.ts';
import { Gate } from './gate.ts';

/** Where the value of a row is kept. */
export interface Store {
  read(): unknown;
  /** Throws to refuse the value. */
  write(value: unknown): void;
  resolve?(): Resolved;
}

export interface Row {
  readonly element: HTMLElement;
  /** Shows the stored value, if that has changed. */
  refresh(): void;
  dispose(): void;
}

/** `isoThreshold` gives "Iso threshold". */
function labelOf(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
  return words
    .replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase())
    .replace(/^./, (a) => a.toUpperCase());
}

/** A row that holds only its label so far. */
export function emptyRow(name: string, schema: v.GenericSchema): [HTMLElement, HTMLLabelElement] {
  const { title = labelOf(name), description = '' } = readSchema(schema);
  const label = element('label', {}, title);
  const row = element('div', { className: 'mv-row', title: description }, label);
  row.dataset.field = name;
  return [row, label];
}

/** A label and the control for `schema`, bound to a store. */
export function makeRow(name: string, schema: v.GenericSchema, store: Store): Row {
  const [row, label] = emptyRow(name, schema);
  let shown: unknown;
  const show = (always: boolean): void => {
    const [value, resolved] = [store.read(), store.resolve?.()];
    if (!always && isEqual([value, resolved], shown)) return;
    shown = [value, resolved];
    gate.clear();
    control.show(value, resolved);
  };
  const gate = new Gate(row, () => show(true));
  const control = controlFor(schema, label.textContent, (input, read) =>
    gate.attempt(input, () => store.write(read())),
  );
  row.append(control.element);
  show(true);
  const first = row.querySelector('input, select');
  if (first) label.htmlFor = first.id = uniqueId();
  return { element: row, refresh: () => show(false), dispose: () => gate.dispose() };
}
