import { about, mismatch, report } from '../error.ts';
import type { Model } from '../model/model.ts';
import type { ViewKeyEvent, ViewPointerEvent } from './events.ts';
import { parseCombo } from './key-combos.ts';

/** A function, or a generator function: that runs to its first `yield` on the press, and on from there later. */
export type Handler<Event> = (event: Event) => unknown;

export type KeyHandler = Handler<ViewKeyEvent>;
/** Each `yield` gives the next event of the drag. */
export type DragHandler = (event: ViewPointerEvent) => Generator<unknown, void, ViewPointerEvent>;

interface Binding {
  readonly trigger: string;
  readonly handler: Handler<never>;
}

/** No combination of keys is spelled like this. */
export const DRAG = 'drag';

const bindings = new WeakMap<Model, readonly Binding[]>();

function bind(owner: Model, trigger: string, handler: Handler<never>): () => void {
  if (typeof handler !== 'function') throw mismatch(handler, 'a function');
  const binding = { trigger, handler };
  bindings.set(owner, [...(bindings.get(owner) ?? []), binding]);
  return () =>
    void bindings.set(
      owner,
      bindings.get(owner)!.filter((other) => other !== binding),
    );
}

export function bindKey(owner: Model, keys: string, handler: KeyHandler): () => void {
  return about(`${owner.typeName}.bindKey`, () => bind(owner, parseCombo(keys), handler));
}

export function bindDrag(owner: Model, handler: DragHandler): () => void {
  return about(`${owner.typeName}.bindDrag`, () => bind(owner, DRAG, handler));
}

/** The handler of the first owner that has one of the triggers. Of two on one owner, the newer wins. */
export function findHandler<Event>(
  owners: Iterable<Model>,
  triggers: readonly string[],
): Handler<Event> | undefined {
  for (const owner of owners) {
    for (const trigger of triggers) {
      const found = bindings.get(owner)?.findLast((binding) => binding.trigger === trigger);
      if (found) return found.handler as Handler<Event>;
    }
  }
  return undefined;
}

/** A generator handler that has yielded, and waits for more events. */
export type Running<Event> = (event: Event, isLast: boolean) => void;

/** Calls a handler. If it is a generator that yields, returns the function that resumes it. */
export function start<Event>(handler: Handler<Event>, event: Event): Running<Event> | undefined {
  const safely = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      report(error);
      return undefined;
    }
  };
  const result = safely(() => handler(event)) as Partial<Generator<unknown, unknown, Event>> | undefined;
  if (typeof result?.next !== 'function' || safely(() => result.next?.().done) !== false) return undefined;
  return (next, isLast) => {
    safely(() => result.next?.(next));
    if (isLast) safely(() => result.return?.(undefined));
  };
}
