/** Holds one computed value, until it is asked for with other inputs. Inputs are compared by identity. */
export class Memo<T> {
  #last?: { inputs: readonly unknown[]; value: T };

  get(inputs: readonly unknown[], compute: () => T): T {
    const last = this.#last;
    if (last?.inputs.length === inputs.length && last.inputs.every((input, i) => input === inputs[i])) {
      return last.value;
    }
    this.#last = { inputs, value: compute() };
    return this.#last.value;
  }
}
