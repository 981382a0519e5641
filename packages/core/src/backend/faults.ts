import { asMicrovisError, type MicrovisError } from '../error.ts';

/** What a backend failed to do. Every draw fails while any is left, as the picture would be wrong. */
export class Faults {
  readonly #byOwner = new Map<object, Map<string, MicrovisError>>();

  get first(): MicrovisError | undefined {
    for (const errors of this.#byOwner.values()) for (const error of errors.values()) return error;
    return undefined;
  }

  /** Runs `work`. Its failure is kept until the same `task` of `owner` succeeds, or `owner` is forgotten. */
  attempt<T>(owner: object, task: string, work: () => T): T | undefined {
    try {
      const result = work();
      this.#byOwner.get(owner)?.delete(task);
      return result;
    } catch (error) {
      const errors = this.#byOwner.get(owner) ?? new Map();
      this.#byOwner.set(owner, errors.set(task, asMicrovisError(error, 'backend-failed', task)));
      return undefined;
    }
  }

  forget(owner: object): void {
    this.#byOwner.delete(owner);
  }
}
