import { orderAxes } from '../array/axes.ts';
import { cosSin, toDegrees } from '../space/angles.ts';
import { fromRows, type Matrix, multiply, scaling, vector } from '../space/matrix.ts';

export interface Angles {
  readonly azimuth: number;
  readonly elevation: number;
  readonly roll: number;
}

/** The fields of a camera that decide which way the axes point on screen. */
export interface Orientation extends Angles {
  readonly up: string;
  readonly flip: readonly string[];
}

/** The displayed axes in the order of display space: right, down, and in 3D away. */
export function displayAxes(displayed: readonly string[]): string[] {
  return displayed.toReversed();
}

/** Its rows are the camera's right, down and forward. A positive azimuth goes right; a positive elevation, up. */
export function rotationOf({ azimuth, elevation, roll }: Angles): Matrix {
  const [ca, sa] = cosSin(azimuth);
  const [ce, se] = cosSin(elevation);
  const [cr, sr] = cosSin(roll);
  return multiply(
    fromRows([cr, -sr, 0], [sr, cr, 0]),
    fromRows([ca, 0, sa], [sa * se, ce, -ca * se], [-sa * ce, se, ca * ce]),
  );
}

/** The inverse of `rotationOf`. */
export function anglesOf(rotation: Matrix): Angles {
  const at = (row: number, column: number): number => rotation[4 * column + row]!;
  const level = Math.hypot(at(2, 0), at(2, 2));
  const elevation = toDegrees(Math.atan2(at(2, 1), level));
  // Straight above or below, azimuth and roll turn about the same line; azimuth takes it all.
  if (level < 1e-9) return { azimuth: toDegrees(Math.atan2(at(0, 2), at(0, 0))), elevation, roll: 0 };
  return {
    azimuth: toDegrees(Math.atan2(-at(2, 0), at(2, 2))),
    elevation,
    roll: toDegrees(Math.atan2(-at(0, 1), at(1, 1))),
  };
}

/** Turns display space into the camera's. In 2D only `flip` counts. */
export function orient(camera: Orientation, displayed: readonly string[]): Matrix {
  const axes = displayAxes(displayed);
  const signs = vector(
    (i) => (camera.flip.includes(axes[i] ?? '') ? -1 : 1) * (i === 2 ? handedness(displayed) : 1),
  );
  if (axes.length === 2) return scaling(signs);
  const axis = axes.indexOf(camera.up.replace(/^[+-]/, ''));
  const sign = (camera.up.startsWith('-') ? -1 : 1) * (signs[axis] ?? 1);
  return multiply(rotationOf(camera), raise(axis, sign), scaling(signs));
}

/** −1 for an order of three axes, such as y, z, x, whose depth must run toward the eye so as not to mirror. */
function handedness(displayed: readonly string[]): number {
  const [a = 0, b = 0, c = 0] = displayed.map((axis) => orderAxes(displayed).indexOf(axis));
  return displayed.length === 3 ? Math.sign((b - a) * (c - a) * (c - b)) : 1;
}

/** The quarter or half turn that makes one direction of display space point up. */
function raise(axis: number, sign: number): Matrix {
  if (axis === 0) return fromRows([0, sign, 0], [-sign, 0, 0]);
  if (axis === 1) return fromRows([1, 0, 0], [0, -sign, 0], [0, 0, -sign]);
  if (axis === 2) return fromRows([1, 0, 0], [0, 0, -sign], [0, sign, 0]);
  return fromRows();
}
