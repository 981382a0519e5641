import { isEqual } from '@microvis/core';
import { element } from '../element.ts';
import type { Commit } from '../inputs/commit.ts';
import type { Shape } from '../schema/read-schema.ts';
import type { Control } from './control.ts';

export type Choices = NonNullable<Shape['options']>;

/** A native select. `list` is asked again whenever it is about to be used, as names can be registered. */
export function selectControl(label: string, list: () => Choices, commit: Commit): Control {
  const select = element('select', { ariaLabel: label });
  let choices: Choices = [];
  let chosen: unknown;
  const show = (value: unknown): void => {
    chosen = value;
    const isChosen = ([, choice]: Choices[number]): boolean => isEqual(choice, value);
    const listed = list();
    const next: Choices = listed.some(isChosen) ? listed : [...listed, [String(value), value]];
    if (!isEqual(next, choices)) select.replaceChildren(...next.map(([name]) => new Option(name, name)));
    choices = next;
    select.selectedIndex = choices.findIndex(isChosen);
  };
  for (const type of ['focus', 'pointerdown']) select.addEventListener(type, () => show(chosen));
  select.addEventListener('change', () => {
    const choice = choices[select.selectedIndex];
    commit(select, () => (choice ? choice[1] : chosen));
  });
  return { element: select, show };
}
