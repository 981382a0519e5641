import { EventEmitter } from 'eventemitter3';
import type TypedEmitter from 'typed-emitter';
import type { EventMap } from 'typed-emitter';
import { about, mismatch, report } from '../error.ts';
import { checkNames } from '../names.ts';

/** The side of an emitter that listeners see. */
export type Events<Map extends EventMap> = Pick<TypedEmitter<Map>, 'on' | 'once' | 'off' | 'listenerCount'>;

type Listener = (...args: unknown[]) => void;

const guards = new WeakMap<Listener, Listener>();

// A listener that throws must not stop the others, nor look like a refused value to the code that set it.
function guarded(listener: Listener): Listener {
  if (typeof listener !== 'function') throw mismatch(listener, 'a function');
  let guard = guards.get(listener);
  if (!guard) {
    guard = (...args) => {
      try {
        listener(...args);
      } catch (error) {
        report(error);
      }
    };
    guards.set(listener, guard);
  }
  return guard;
}

/** An emitter that knows the names of its events, and keeps its listeners apart. */
export class Emitter {
  readonly #inner = new EventEmitter();
  readonly #owner: string;
  readonly #names: readonly string[];

  constructor(owner: string, names: readonly string[]) {
    this.#owner = owner;
    this.#names = names;
  }

  on(name: string, listener: Listener): this {
    return this.#call('on', name, listener);
  }

  once(name: string, listener: Listener): this {
    return this.#call('once', name, listener);
  }

  off(name: string, listener: Listener): this {
    return this.#call('off', name, listener);
  }

  listenerCount(name: string): number {
    return this.#inner.listenerCount(name);
  }

  emit(name: string, ...args: unknown[]): boolean {
    return this.#inner.emit(name, ...args);
  }

  #call(method: 'on' | 'once' | 'off', name: string, listener: Listener): this {
    about(`${this.#owner}.events`, () => {
      checkNames('event', [name], this.#names);
      this.#inner[method](name, guarded(listener));
    });
    return this;
  }
}
