import { MicrovisError } from '@microvis/core';
import { element } from '../element.ts';
import type { Commit } from './commit.ts';
import { formatNumber, tidy } from './scale.ts';

export interface Box<T> {
  readonly element: HTMLInputElement;
  show(value: T): void;
}

export interface NumberBox extends Box<number | null> {
  /** `stride` is how far the arrow keys move. */
  show(value: number | null, stride?: number): void;
}

/** A box that hands over its text when the entry is finished. Escape takes the entry back. */
export function textBox(label: string, commit: Commit<string>): Box<string> {
  const input = element('input', { type: 'text', ariaLabel: label, spellcheck: false, autocomplete: 'off' });
  let shown = '';
  let isTyping = false;
  input.addEventListener('input', () => {
    isTyping = true;
  });
  input.addEventListener('change', () => {
    isTyping = false;
    commit(input, () => input.value);
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    isTyping = false;
    input.value = shown;
  });
  return {
    element: input,
    show(text) {
      // A change of its neighbours must not wipe out a half-typed entry.
      if (!isTyping || text !== shown) input.value = text;
      shown = text;
    },
  };
}

/** A box for a number. Left empty it is refused, unless there is a `clear` to call. */
export function numberBox(label: string, commit: Commit<number>, clear?: Commit<null>): NumberBox {
  const box = textBox(label, () => {
    if (clear && input.value === '' && !input.validity.badInput) return clear(input, () => null);
    commit(input, () => {
      if (input.value === '') throw new MicrovisError('invalid-value', 'Enter a number.');
      return Number(input.value);
    });
  });
  const input = Object.assign(box.element, { type: 'number', step: 'any' });
  if (clear) input.placeholder = 'unset';
  let arrowStride = 1;
  // A `step` attribute would do this too, but would also mark every value between the steps as invalid.
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    input.value = String(tidy(Number(input.value) + (event.key === 'ArrowUp' ? arrowStride : -arrowStride)));
    input.dispatchEvent(new Event('change', { bubbles: true }));
  });
  return {
    element: input,
    show(value, stride) {
      // Without a stride, 0.002 moves by 0.0001, and anything from 10 up by 1.
      arrowStride = stride ?? (value ? Math.min(1, 10 ** Math.floor(Math.log10(Math.abs(value)) - 1)) : 1);
      box.show(value === null ? '' : formatNumber(value, stride));
    },
  };
}
