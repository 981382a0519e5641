import { element } from '../element.ts';
import type { Commit } from '../inputs/commit.ts';
import type { Control } from './control.ts';

export function checkboxControl(label: string, commit: Commit<boolean>): Control<boolean> {
  const input = element('input', { type: 'checkbox', ariaLabel: label });
  input.addEventListener('change', () => commit(input, () => input.checked));
  return {
    element: input,
    show(value) {
      input.checked = value;
    },
  };
}
