import { type Change, Dims, fieldsOf, isFloat, type Model, NDArray } from '@microvis/core';
import type { Resolved } from './controls/control.ts';
import { pointRow, slabOf } from './dims/dims-rows.ts';
import { makeRow, type Row, type Store } from './panel/row.ts';
import { readSchema } from './schema/read-schema.ts';

/** A row that follows one field of a model until it is disposed. */
export function fieldRow(model: Model, name: string): Omit<Row, 'refresh'> {
  const schema = fieldsOf(model)[name]!;
  if (model instanceof Dims && name === 'point') return pointRow(model, schema);
  const store: Store = {
    read: () =>
      model instanceof Dims && name === 'thickness' ? slabOf(model) : Reflect.get(model.state, name),
    write: (value) => model.set({ [name]: value } as never),
    resolve: ['limits', 'level'].includes(readSchema(schema).control ?? '')
      ? () => resolveAgainstData(model, name)
      : undefined,
  };
  const row = makeRow(name, schema, store);

  let timer: ReturnType<typeof setTimeout> | undefined;
  let cost = 0;
  const refresh = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const start = performance.now();
    row.refresh();
    cost = performance.now() - start;
  };
  const follow = ({ source, field, value, old }: Change): void => {
    if (source !== model) return;
    // Resolving takes a pass over the data, and edits in place come by the thousand. They share one pass, and
    // those passes get about a tenth of the time.
    if (store.resolve && value === old) timer ??= setTimeout(refresh, 10 * cost);
    else if (timer === undefined || field === name) refresh();
  };
  model.events.on('change', follow);

  return {
    element: row.element,
    dispose() {
      model.events.off('change', follow);
      clearTimeout(timer);
      row.dispose();
    },
  };
}

function resolveAgainstData(model: Model, name: string): Resolved {
  const data: unknown = Reflect.get(model, 'data');
  return {
    applied: Reflect.get(model, `${name}Applied`),
    extent: Reflect.get(model, `${name}Extent`),
    whole: data instanceof NDArray && !isFloat(data.dtype),
  };
}
