import { element } from '../element.ts';
import { numberBox } from '../inputs/box.ts';
import type { Commit } from '../inputs/commit.ts';
import { type Scale, strideOf, tidy } from '../inputs/scale.ts';
import { thumb } from '../inputs/thumb.ts';
import type { Shape } from '../schema/read-schema.ts';
import type { Control } from './control.ts';

/** Where the slider of a number starts and ends. Undefined if either end is open. */
export function scaleOf(shape: Shape): Scale | undefined {
  const { above = -Infinity, below = Infinity, integer, step = integer ? 1 : undefined } = shape;
  let min = shape.softMin ?? Math.max(shape.min ?? above, above);
  let max = shape.softMax ?? Math.min(shape.max ?? below, below);
  if (!Number.isFinite(min) || !Number.isFinite(max)) return undefined;
  const stride = strideOf({ min, max, step });
  if (min <= above) min = integer ? Math.floor(above) + stride : tidy(above + stride);
  if (max >= below) max = integer ? Math.ceil(below) - stride : tidy(below - stride);
  if (integer) [min, max] = [Math.ceil(min), Math.floor(max)];
  return min < max ? { min, max, step } : undefined;
}

/** A number box, after a slider if the number has a range. */
export function numberControl(
  label: string,
  shape: Shape,
  commit: Commit<number>,
  clear?: Commit<null>,
): Control<number | null> {
  const scale = scaleOf(shape);
  const stride = scale ? strideOf(scale) : (shape.step ?? (shape.integer ? 1 : undefined));
  const slider = scale && thumb(label, commit);
  const box = numberBox(scale ? `${label} value` : label, commit, clear);
  return {
    element: element('div', { className: 'mv-line' }, slider?.element ?? '', box.element),
    show(value) {
      slider?.show(value ?? scale!.min, scale!);
      box.show(value, stride);
    },
  };
}
