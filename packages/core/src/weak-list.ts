const pruner = new FinalizationRegistry<() => void>((prune) => prune());

/** A list that does not keep its members alive: how a shared array or scene refers to its users. */
export class WeakList<T extends object> implements Iterable<T> {
  readonly #refs = new Set<WeakRef<T>>();
  readonly #refOf = new WeakMap<T, WeakRef<T>>();

  add(member: T): void {
    if (this.#refOf.has(member)) return;
    const ref = new WeakRef(member);
    this.#refOf.set(member, ref);
    this.#refs.add(ref);
    pruner.register(member, this.#refs.delete.bind(this.#refs, ref), ref);
  }

  delete(member: T): void {
    const ref = this.#refOf.get(member);
    if (!ref) return;
    this.#refOf.delete(member);
    this.#refs.delete(ref);
    pruner.unregister(ref);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const ref of this.#refs) {
      const member = ref.deref();
      if (member) yield member;
    }
  }
}
