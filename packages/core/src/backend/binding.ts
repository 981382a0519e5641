import * as v from 'valibot';
import { MicrovisError, report } from '../error.ts';
import { parseField } from '../model/field.ts';
import { isEqual } from '../model/json.ts';
import { fieldsOf, type Model } from '../model/model.ts';
import type { Faults } from './faults.ts';

const setterName = (field: string): string => `_vis_set_${field.replace(/[A-Z]/g, '_$&').toLowerCase()}`;

/** Sends the drawn fields of one model to one adaptor. */
export class Binding<A extends { _vis_close?(): void }> {
  readonly model: Model;
  readonly adaptor: A;
  readonly #faults: Faults;
  readonly #sent = new Map<string, unknown>();

  constructor(model: Model, adaptor: A, faults: Faults) {
    this.model = model;
    this.adaptor = adaptor;
    this.#faults = faults;
    for (const field of Object.keys(fieldsOf(model))) this.send(field);
  }

  /** Sends the value that the field has now, so that the last call is always the right one. */
  send(field: string): void {
    const { model, adaptor } = this;
    const schema = fieldsOf(model)[field];
    if (schema?.options.drawn !== true) return;
    const subject = `${model.typeName}.${field}`;
    this.#faults.attempt(this, subject, () => {
      const setter: unknown = Reflect.get(adaptor, setterName(field));
      if (typeof setter === 'function') {
        const value = this.#applied(field);
        this.#sent.set(field, value);
        setter.call(adaptor, value);
      } else if (
        v.getDefault(schema) === undefined ||
        !isEqual(Reflect.get(model.state, field), parseField(subject, schema, undefined))
      ) {
        throw new MicrovisError('unsupported', `${subject}: this backend has no ${setterName(field)}.`);
      }
    });
  }

  /** Sends those data fields whose resolved value has changed. */
  refresh(): void {
    for (const [field, value] of this.#sent) {
      if (fieldsOf(this.model)[field]?.options.dataField && !isEqual(value, this.#applied(field)))
        this.send(field);
    }
  }

  dispose(): void {
    this.#faults.forget(this);
    try {
      this.adaptor._vis_close?.();
    } catch (error) {
      report(error);
    }
  }

  #applied(field: string): unknown {
    return Reflect.get(this.model, `${field}Applied` in this.model ? `${field}Applied` : field);
  }
}
