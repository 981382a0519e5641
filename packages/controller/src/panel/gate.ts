import { element, uniqueId } from '../element.ts';

/** Stands between the inputs of one row and whatever they change, and says why an entry was refused. */
export class Gate {
  readonly #row: HTMLElement;
  readonly #restore: () => void;
  #refused?: { input: HTMLElement; alert: HTMLElement };
  #isClosed = false;

  /** `restore` makes the inputs show the values that hold. */
  constructor(row: HTMLElement, restore: () => void) {
    this.#row = row;
    this.#restore = restore;
    row.addEventListener('keydown', ({ key }) => {
      if (key === 'Escape' && this.#refused) this.attempt(row, () => {});
    });
  }

  /** Runs the change that `input` asks for. */
  attempt(input: HTMLElement, change: () => void): void {
    if (this.#isClosed) return;
    this.clear();
    try {
      change();
    } catch (error) {
      // Typed text stays, to be corrected. A slider or a checkbox would only misstate the value.
      if (!input.matches('[type=text], [type=number]')) this.#restore();
      this.#refuse(input, error instanceof Error ? error.message : String(error));
      return;
    }
    // The value that was kept may differ from the entry, and yet be no change.
    if (!this.#isClosed) this.#restore();
  }

  clear(): void {
    this.#refused?.alert.remove();
    this.#refused?.input.removeAttribute('aria-invalid');
    this.#refused?.input.removeAttribute('aria-describedby');
    this.#refused = undefined;
  }

  /** From now on the inputs change nothing. Taking a box off the page can still make it commit. */
  dispose(): void {
    this.#isClosed = true;
  }

  #refuse(input: HTMLElement, reason: string): void {
    const alert = element('div', { role: 'alert', id: uniqueId() }, reason);
    input.ariaInvalid = 'true';
    input.setAttribute('aria-describedby', alert.id);
    this.#row.append(alert);
    this.#refused = { input, alert };
  }
}
