import { asMicrovisError } from '@microvis/core';
import type { Frame } from './node/frame.ts';

/** A module that only some pictures need, so that it is downloaded by the first frame that asks for it. */
export class Lazy<Module> {
  readonly #purpose: string;
  readonly #load: () => Promise<Module>;
  #module?: Module;

  constructor(purpose: string, load: () => Promise<Module>) {
    this.#purpose = purpose;
    this.#load = load;
  }

  /** The module, if it is here. If not, the frame is put off until it is. */
  get(frame: Pick<Frame, 'waitFor'>): Module | undefined {
    if (this.#module) return this.#module;
    const loading = this.#load().then(
      (module) => {
        this.#module = module;
      },
      (error) => {
        throw asMicrovisError(
          error,
          'backend-failed',
          `The code that draws ${this.#purpose} could not be loaded`,
        );
      },
    );
    frame.waitFor(loading);
    return undefined;
  }
}
