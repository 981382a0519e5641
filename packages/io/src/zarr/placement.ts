import { quote } from '@microvis/core';
import { corrupt, unsupported } from '../file-errors.ts';
import { objectOf } from './json.ts';

/** Along each axis, index `i` lies at `i * scale + translation`. What no step states is left out. */
export interface Placement {
  readonly scale?: Readonly<Record<string, number>>;
  readonly translation?: Readonly<Record<string, number>>;
}

/** Composes the `coordinateTransformations` of OME-Zarr, in their order. */
export function placementOf(steps: readonly unknown[], axes: readonly string[]): Placement {
  const byAxis = (value: (axis: string, i: number) => number) =>
    Object.fromEntries(axes.map((axis, i) => [axis, value(axis, i)]));
  return steps.map(objectOf).reduce<Placement>((placement, step) => {
    const { type } = step;
    if (type === 'identity') return placement;
    if ((type !== 'scale' && type !== 'translation') || (step[type] === undefined && 'path' in step)) {
      throw unsupported(`it is placed by ${quote(step)}`, 'scales and translations given as numbers');
    }
    const values = step[type];
    if (!Array.isArray(values) || values.length !== axes.length || !values.every(Number.isFinite)) {
      throw corrupt(`its OME metadata has the ${type} ${quote(values)} for ${axes.length} axes`);
    }
    const { scale, translation } = placement;
    if (type === 'translation') {
      return {
        ...(scale && { scale }),
        translation: byAxis((axis, i) => (translation?.[axis] ?? 0) + values[i]),
      };
    }
    // Some writers put 0 for a size that they do not know.
    const factor = (i: number): number => values[i] || 1;
    return {
      scale: byAxis((axis, i) => (scale?.[axis] ?? 1) * factor(i)),
      ...(translation && { translation: byAxis((axis, i) => translation[axis]! * factor(i)) }),
    };
  }, {});
}
