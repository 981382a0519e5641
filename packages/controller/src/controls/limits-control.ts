import { type Clim, type Limits, MicrovisError } from '@microvis/core';
import { button, element } from '../element.ts';
import { textBox } from '../inputs/box.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import type { Control } from './control.ts';
import { rangeControl } from './range-control.ts';

/** Contrast limits: the two values in use, and the way back to `'auto'` and to percentiles. */
export function limitsControl(label: string, commit: Commit<Clim>): Control<Clim> {
  let percentiles = { pmin: 1, pmax: 99 };
  const range = rangeControl(label, commit);
  const auto = button('Auto: the whole range of the data', 'Auto', () => commit(auto, () => 'auto'));
  const cut = button('Percentiles of the data', 'Percentiles', () => commit(cut, () => percentiles));
  const box = textBox(`${label} percentiles`, partOf(commit, parsePercentiles));
  const modes = element('div', { className: 'mv-line' }, auto, cut, box.element);
  return {
    element: element('div', { className: 'mv-stack' }, range.element, modes),
    show(value, { applied, extent, whole } = {}) {
      const isFixed = value !== 'auto' && !('pmin' in value);
      if (value !== 'auto' && !isFixed) percentiles = value;
      const limits: Limits = typeof applied === 'object' ? applied : isFixed ? value : (extent ?? [0, 1]);
      const [min, max] = extent ?? limits;
      // Between 0 and 1 a whole number has nowhere to go.
      range.show(limits, { min, max, whole: whole && max - min > 1 });
      auto.ariaPressed = String(value === 'auto');
      cut.ariaPressed = String(value === percentiles);
      box.show(`${percentiles.pmin}, ${percentiles.pmax}`);
    },
  };
}

function parsePercentiles(text: string): Clim {
  const [pmin = Number.NaN, pmax = Number.NaN, ...rest] = text.match(/[^\s,%]+/g)?.map(Number) ?? [];
  if (!Number.isNaN(pmin + pmax) && rest.length === 0) return { pmin, pmax };
  throw new MicrovisError('invalid-value', 'Enter two percentiles, such as 1, 99.');
}
