import { freeze, Immer } from 'immer';
import * as v from 'valibot';
import type { ArrayEdit } from '../array/ndarray.ts';
import { about, MicrovisError, mismatch } from '../error.ts';
import { checkNames } from '../names.ts';
import { Emitter, type Events } from './emitter.ts';
import { batch, enqueue } from './event-queue.ts';
import { type Fields, type Options, parseField, type Values } from './field.ts';
import { copyJson, isEqual, isPlainObject } from './json.ts';

/** What a `'change'` listener hears, on the model that changed and on everything above it. */
export interface Change {
  readonly source: Model;
  readonly field: string;
  readonly value: unknown;
  readonly old: unknown;
}

/** @internal A change as observers hear it. Swapping its two values inverts it, unless it was made in place. */
export interface Edit extends Change {
  /** Present when the array in `field` was edited in place. */
  readonly inPlace?: ArrayEdit;
}

export type State = Readonly<Record<string, unknown>>;

/** The valibot schema of a whole model. */
export type Schema<F extends Fields> = v.StrictObjectSchema<F, undefined>;

type FieldEvents<F extends Fields> = {
  [K in keyof F]: (value: Values<F>[K], old: Values<F>[K]) => void;
};

/** The members of a model whose types follow from its fields. */
export interface Typed<F extends Fields> {
  readonly schema: Schema<F>;
  /** A frozen snapshot of every field. */
  readonly state: Readonly<Values<F>>;
  /** One event for each field, with `(value, old)`. */
  readonly events: Events<FieldEvents<F>>;
  /** Sets several fields, all or none. Events fire after all are set. */
  set(values: Options<F>): void;
}

export type ModelClass<Instance, F extends Fields> = Pick<typeof Model, 'with' | 'typeName'> & {
  new (options?: Options<F>): Instance;
  readonly schema: Schema<F>;
};

type AnyModelClass = (new (...args: never) => Model) & { readonly schema: { readonly entries: Fields } };
type Merged<Base extends AnyModelClass, F extends Fields> = Base['schema']['entries'] & F;
type NoFields = Record<never, never>;

// An instance of our own, so that a host application's immer settings do not reach it.
const immer = new Immer({ autoFreeze: true });

/**
 * The base of every model: checked fields, frozen state and events, all derived from one schema.
 *
 * @example
 * class Filter extends Model.with('Filter', { sigma: field(types.number({ min: 0 }), 1, 'Width, in px.') }) {}
 */
export class Model {
  /** The stable name by which adaptors and saved files know this type. */
  static readonly typeName: string = 'Model';
  static readonly schema: Schema<NoFields> = v.strictObject({});
  /** @internal The events that are not named after a field. */
  static otherEvents: readonly string[] = ['change'];

  /** A subclass that has these fields as well as the inherited ones. */
  static with<Base extends AnyModelClass, F extends Fields>(
    this: Base,
    typeName: string,
    fields: F,
  ): ModelClass<InstanceType<Base> & Values<F> & Typed<Merged<Base, F>>, Merged<Base, F>> {
    // biome-ignore lint/complexity/noThisInStatic: the base is whichever subclass this was called on
    const base = this as unknown as typeof Model;
    const inherited = base.schema.entries;
    const Subclass = class extends base {
      static override readonly typeName = typeName;
      static override readonly schema = v.strictObject<NoFields>({ ...inherited, ...fields });
    };
    for (const name of Object.keys(fields).filter((name) => !Object.hasOwn(inherited, name))) {
      if (name in base.prototype || base.otherEvents.includes(name)) {
        throw new MicrovisError(
          'invalid-value',
          `${typeName}: the name '${name}' is taken by a member or event.`,
        );
      }
      Object.defineProperty(Subclass.prototype, name, {
        get(this: Model) {
          return this.#settled()[name];
        },
        set(this: Model, value: unknown) {
          if (value === undefined) about(`${this.typeName}.${name}`, () => copyJson(value));
          this.set({ [name]: value } as never);
        },
      });
    }
    return Subclass as never;
  }

  #state: State;
  #emitter?: Emitter;
  #observers?: Set<(edit: Edit) => void>;

  constructor(options: Record<string, never> = {}) {
    const given = this.#checkKeys(options);
    const names = Object.keys(this.#fields);
    this.#state = freeze(Object.fromEntries(names.map((name) => this.#parse(name, given[name]))), true);
    this.validate(this.#state);
  }

  get typeName(): string {
    return this.#class.typeName;
  }

  get schema(): Schema<NoFields> {
    return this.#class.schema;
  }

  get state(): Readonly<NoFields> {
    return this.#settled();
  }

  get events(): Events<{ change: (change: Change) => void }> {
    this.#emitter ??= new Emitter(this.typeName, [...Object.keys(this.#fields), ...this.#class.otherEvents]);
    return this.#emitter as never;
  }

  set(values: Record<string, never>): void {
    const given = Object.entries(this.#checkKeys(values)).filter(([, value]) => value !== undefined);
    const parsed = Object.fromEntries(given.map(([name, value]) => this.#parse(name, value)));
    this.assign(this.complete(parsed));
  }

  /**
   * Throws if the fields, each valid alone, do not fit together. It also runs during construction, so it may
   * read only its argument.
   */
  protected validate(_next: State): void {}

  /** @internal Turns the values given to `set` into those to store, for fields that imply others. */
  protected complete(values: State): State {
    return values;
  }

  /** @internal Brings lazily derived fields up to date. It runs before any field is read. */
  protected settle(): void {}

  /** @internal The models that hear this one's `'change'`. */
  protected above(): Iterable<Model> {
    return [];
  }

  /** @internal The state as stored, without settling first. */
  protected get stored(): State {
    return this.#state;
  }

  /** @internal Stores values that are already parsed and completed. */
  protected assign(values: State): void {
    const old = this.#state;
    const changed = Object.keys(values).filter((name) => !isEqual(values[name], old[name]));
    if (changed.length === 0) return;
    const next = immer.produce(old, (draft) => {
      for (const name of changed) draft[name] = values[name];
    });
    this.validate(next);
    this.#state = next;
    batch(() => {
      for (const field of changed) this.publish({ source: this, field, value: next[field], old: old[field] });
    });
  }

  /**
   * @internal Hears every edit here and below at once, before any listener. Adaptors and caches use this, so
   * that they are already up to date when users' code runs. Returns the function that stops it.
   */
  observe(observer: (edit: Edit) => void): () => void {
    this.#observers ??= new Set();
    this.#observers.add(observer);
    return () => this.#observers?.delete(observer);
  }

  /** @internal Tells observers of an edit, and queues its events. Call it inside a `batch`. */
  protected publish(edit: Edit): void {
    const chain = new Set<Model>([this]);
    for (const model of chain) for (const owner of model.above()) chain.add(owner);
    const { source, field, value, old } = edit;
    enqueue(() => {
      this.emit(field, value, old);
      for (const model of chain) model.emit('change', { source, field, value, old });
    });
    for (const model of chain) for (const observer of model.#observers ?? []) observer(edit);
  }

  /** @internal Returns whether anyone was listening. */
  emit(name: string, ...args: unknown[]): boolean {
    return this.#emitter?.emit(name, ...args) ?? false;
  }

  /** @internal */
  hasListeners(name: string): boolean {
    return (this.#emitter?.listenerCount(name) ?? 0) > 0;
  }

  get #class(): typeof Model {
    return this.constructor as typeof Model;
  }

  get #fields(): Fields {
    return this.#class.schema.entries;
  }

  #settled(): State {
    this.settle();
    return this.#state;
  }

  #checkKeys(options: unknown): State {
    return about(this.typeName, () => {
      if (!isPlainObject(options)) throw mismatch(options, 'an object of options');
      checkNames('option', Object.keys(options), Object.keys(this.#fields));
      return options;
    });
  }

  #parse(name: string, given: unknown): [string, unknown] {
    return [name, parseField(`${this.typeName}.${name}`, this.#fields[name]!, given)];
  }
}

/** The fields of any model, by name. */
export function fieldsOf(model: Model): Fields {
  return model.schema.entries;
}
