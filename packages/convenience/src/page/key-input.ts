import type { Input } from '@microvis/core';
import { modifiersOf } from './pointer-input.ts';

/** Passes on the keys that are pressed while `element` has the focus, until `signal` aborts. */
export function listenToKeys(
  element: HTMLElement,
  handle: (input: Input) => boolean,
  signal: AbortSignal,
): void {
  for (const type of ['keydown', 'keyup'] as const) {
    const listener = (event: KeyboardEvent): void => {
      const { key, code, repeat } = event;
      if (handle({ type, key, code, repeat, ...modifiersOf(event) })) event.preventDefault();
    };
    element.addEventListener(type, listener, { signal });
  }
  element.addEventListener('blur', () => handle({ type: 'blur' }), { signal });
  signal.addEventListener('abort', () => handle({ type: 'blur' }));
}
