import { type CameraOptions, type Dims, MicrovisError } from '@microvis/core';

/** Angles from which all three axes of a volume can be seen. */
export const OBLIQUE: CameraOptions = { azimuth: 30, elevation: 20 };

/** The three axes of a volume: the two that `dims` displays, and before them the one that is depth. */
export function spaceAxes(caller: string, dims: Dims): [z: string, y: string, x: string] {
  const [y = 'y', x = 'x'] = dims.displayed;
  const z = dims.axes.findLast((axis) => ![y, x, 'c'].includes(axis));
  if (z !== undefined) return [z, y, x];
  const advice =
    "It needs three besides 'c'. If a last axis of 3 or 4 was taken for colour, give `axes: 'zyx'`.";
  throw new MicrovisError(
    'invalid-data',
    `${caller}: the data has the axes ${dims.axes.join(', ')}. ${advice}`,
  );
}
