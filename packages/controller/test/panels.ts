import { field, Model, types } from '@microvis/core';
import axe from 'axe-core';
import * as v from 'valibot';
import { onTestFinished } from 'vitest';
import { userEvent } from 'vitest/browser';

const percent = v.pipe(v.number(), v.minValue(0), v.maxValue(100));

/** A user's model, mostly in valibot's own words. */
export const Thing = Model.with('Thing', {
  radius: field(v.pipe(v.pipe(v.number(), v.integer()), v.gtValue(0), v.maxValue(20)), 3, 'In px.'),
  offset: field(v.number(), 0, 'Added last.'),
  threshold: field(v.nullable(percent), null, 'Null finds one.'),
  band: field(v.tuple([percent, percent]), [20, 80], 'What is kept.'),
  shift: field(v.pipe(v.array(v.number()), v.length(3)), [1, 2, 3], 'In voxels.'),
  weights: field(v.array(v.number()), [1, 2], 'Any number of them.'),
  method: field(v.picklist(['mean', 'median']), 'mean', 'How pixels are combined.'),
  speed: field(v.enum({ Slow: 0, Fast: 1 }), 0, 'Fast is rough.'),
  bins: field(v.nullable(v.union([v.literal(8), v.literal(16)])), 8, 'How many bins.'),
  enabled: field(v.boolean(), true, 'Whether it runs.'),
  note: field(v.string(), '', 'Any text.'),
  tint: field(types.color, 'tomato', 'Its colour.'),
  origin: field(types.position, { y: 1, x: 2 }, 'Where it starts.'),
  extra: field(v.record(v.string(), v.number()), { a: 1 }, 'More.', { group: 'Advanced' }),
  seed: field(v.pipe(v.number(), v.metadata({ group: 'Advanced' })), 7, 'Of the noise.'),
});

/** Puts a controller on the page for the running test, and gives a way to find its parts. */
export function mount(controller, parent = document.body) {
  parent.append(controller.element);
  onTestFinished(() => controller.dispose());
  const all = (selector) => [...controller.element.querySelectorAll(selector)];
  const inRow = (name, selector = 'input, select') => all(`[data-field=${name}] :is(${selector})`);
  return { ...controller, all, inRow, one: (selector) => all(selector)[0] };
}

export async function press(input, keys) {
  input.focus();
  await userEvent.keyboard(keys);
}

/** Types over the contents of a box, and finishes with Enter. */
export function enter(input, text) {
  return press(input, `{Control>}a{/Control}{Backspace}${text.replace(/[{[]/g, '$&$&')}{Enter}`);
}

export async function accessibilityFaults(element) {
  const { violations } = await axe.run(element);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
