import { element } from '../element.ts';
import { numberBox } from '../inputs/box.ts';
import type { Commit } from '../inputs/commit.ts';
import { strideOf } from '../inputs/scale.ts';
import { thumb } from '../inputs/thumb.ts';
import type { Control } from './control.ts';

/** One value in the units of the data, on a slider over their range. An empty box leaves it to the model. */
export function levelControl(label: string, commit: Commit<number | null>): Control<number | null> {
  const slider = thumb(label, commit);
  const box = numberBox(`${label} value`, commit, commit);
  return {
    element: element('div', { className: 'mv-line' }, slider.element, box.element),
    show(value, { applied, extent: [min, max] = [0, 1], whole } = {}) {
      const scale = { min, max, whole: whole && max - min > 1 };
      slider.show(value ?? (typeof applied === 'number' ? applied : min), scale);
      box.show(value, strideOf(scale));
    },
  };
}
