import type { Dims, Field, Position } from '@microvis/core';
import type { Controller } from '../panel/panel.ts';
import { emptyRow } from '../panel/row.ts';
import { axisSliders, slidingAxes } from './axis-sliders.ts';

/** The row of `Dims.point`, whose ranges are in the scene and not in the schema. */
export function pointRow(dims: Dims, schema: Field): Controller {
  const [row] = emptyRow('point', schema);
  const sliders = axisSliders(dims);
  row.append(sliders.element);
  return { element: row, dispose: sliders.dispose };
}

/** `Dims.thickness` for the axes where it matters. It starts empty, which would leave nothing to type in. */
export function slabOf(dims: Dims): Position {
  return Object.fromEntries(slidingAxes(dims).map((axis) => [axis, dims.thickness[axis] ?? 0]));
}
