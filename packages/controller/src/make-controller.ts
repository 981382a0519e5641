import { about, checkNames, fieldsOf, isPlainObject, Model, mismatch } from '@microvis/core';
import { element } from './element.ts';
import { fieldRow } from './field-row.ts';
import { type Controller, makePanel } from './panel/panel.ts';
import { readSchema } from './schema/read-schema.ts';

export interface ControllerOptions {
  /** The fields that get a row, in this order. By default, all of them. */
  include?: readonly string[];
  /** The fields that get no row. */
  exclude?: readonly string[];
}

/**
 * A panel with one row for each field of a model, bound both ways.
 *
 * @example
 * document.body.append(makeController(image, { include: ['cmap', 'clim', 'gamma'] }).element);
 */
export function makeController(model: Model, options: ControllerOptions = {}): Controller {
  const names = about('makeController', () => chooseFields(model, options));
  const panel = makePanel(`${model.typeName} controls`);
  const groups = new Map<string, HTMLElement>();
  const rows = names.flatMap((name) => {
    const field = fieldsOf(model)[name]!;
    const shape = readSchema(field);
    if (shape.control === 'none') return [];
    const group = field.options.group || shape.group;
    if (group && !groups.has(group)) groups.set(group, element('details', {}, element('summary', {}, group)));
    const row = fieldRow(model, name);
    (group ? groups.get(group)! : panel).append(row.element);
    return [row];
  });
  panel.append(...groups.values());
  return {
    element: panel,
    dispose() {
      for (const row of rows) row.dispose();
      panel.remove();
    },
  };
}

function chooseFields(model: Model, options: ControllerOptions): string[] {
  if (!(model instanceof Model)) throw mismatch(model, 'a model, such as an Image or a Camera');
  if (!isPlainObject(options)) throw mismatch(options, 'an object of options');
  checkNames('option', Object.keys(options), ['include', 'exclude']);
  const known = ownFieldsFirst(model.constructor as typeof Model);
  const check = (option: string, names: unknown): string[] =>
    about(option, () => {
      if (!Array.isArray(names)) throw mismatch(names, 'a list of field names');
      checkNames('field', names, known);
      return [...new Set(names)];
    });
  const excluded = check('exclude', options.exclude ?? []);
  return check('include', options.include ?? known).filter((name) => !excluded.includes(name));
}

/** What a subclass adds is what people come for: an Image's colormap before the name that every Node has. */
function ownFieldsFirst(type: typeof Model): string[] {
  const inherited = type === Model ? [] : ownFieldsFirst(Object.getPrototypeOf(type));
  return [...Object.keys(type.schema.entries).filter((name) => !inherited.includes(name)), ...inherited];
}
