import * as v from 'valibot';
import { about, MicrovisError } from '../error.ts';
import { copyJson } from './json.ts';

/**
 * How a field reaches the picture: `true` through its `_vis_set_*` method, `'frame'` through the geometry
 * that core works out for each frame, and `false` not at all.
 */
export type Drawn = boolean | 'frame';

export interface FieldOptions<D extends Drawn = Drawn> {
  /** `true` by default. */
  drawn?: D;
  /** Whether a change is a step of undo. `true` by default. */
  undone?: boolean;
  /** Whether the value is part of a saved scene. `true` by default. */
  saved?: boolean;
  /** A data field depends on the node's data, and is sent to the adaptors again when that changes. */
  dataField?: boolean;
  /** The title of the folded section of a panel that its control is in. */
  group?: string;
}

/** A valibot schema with a default, a description and `FieldOptions`. Made by `field`. */
export interface Field<In = unknown, Out = unknown, D extends Drawn = Drawn>
  extends v.GenericSchema<In | undefined, Out> {
  readonly wrapped: v.GenericSchema<In, Out>;
  readonly options: Required<FieldOptions<D>>;
}

export type Fields = Record<string, Field>;

/** What the fields read as. */
export type Values<F extends Fields> = { -readonly [K in keyof F]: v.InferOutput<F[K]> };

/** What the fields accept. */
export type Options<F extends Fields> = { -readonly [K in keyof F]?: v.InferInput<F[K]> };

/**
 * Declares one field of a model. `type` is any valibot schema of a JSON value. A field whose `initial` value is
 * `undefined` is required.
 *
 * @example
 * const fields = { width: field(types.number({ min: 0, softMax: 10 }), 1, 'Width of the line, in px.') };
 */
export function field<In, Out, const D extends Drawn = true>(
  type: v.GenericSchema<In, Out>,
  initial: NoInfer<In | (() => In) | undefined>,
  description: string,
  options?: FieldOptions<D>,
): Field<In, Out, NoInfer<D>> {
  const schema = v.optional(v.pipe(type, v.description(description)), initial as never);
  const defaults = { drawn: true as D, undone: true, saved: true, dataField: false, group: '' };
  return Object.assign(schema, { options: { ...defaults, ...options } }) as Field<In, Out, D>;
}

/** Checks and copies one value; `undefined` gives the default. `subject` is as in `Image.gamma`. */
export function parseField(subject: string, schema: Field, given: unknown): unknown {
  return about(subject, () => {
    const result = v.safeParse(schema, given, { abortEarly: true });
    if (!result.success) {
      const [issue] = result.issues;
      const path = v.getDotPath(issue);
      throw new MicrovisError('invalid-value', path ? `at ${path}, ${issue.message}` : issue.message);
    }
    if (result.output === undefined) throw new MicrovisError('invalid-value', 'a value is required.');
    return copyJson(result.output);
  });
}
