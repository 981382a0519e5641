import { displayAxes } from '../camera/orientation.ts';
import type { Cut } from '../camera/viewpoint.ts';
import { MicrovisError } from '../error.ts';
import { dot, type Matrix, transform, type Vector, vector } from '../space/matrix.ts';
import type { Plane } from './planes.ts';

/** A plane in a volume's own coordinates: `normal · point + offset` is the world distance from it. */
export interface LocalPlane {
  readonly normal: Vector;
  readonly offset: number;
  /** The step that goes one world unit straight away from it. */
  readonly across: Vector;
}

/** The maps between a volume and display space, and the middle of the volume in the latter. */
export interface Placement {
  readonly toDisplay: Matrix;
  readonly toLocal: Matrix;
  readonly middle: Vector;
}

export function localPlane({ position, normal }: Plane, cut: Cut, placement: Placement): LocalPlane {
  const axes = displayAxes(cut.displayed);
  const direction = vector((i) => normal[axes[i]!] ?? 0);
  if (Math.hypot(...direction) === 0) {
    const message = `A plane's normal lies along ${Object.keys(normal)}, but the view displays ${cut.displayed}.`;
    throw new MicrovisError('invalid-value', message);
  }
  const through = vector((i) => position?.[axes[i]!] ?? placement.middle[i]);
  return displayPlane(direction, through, placement);
}

/** The same for a plane that is given in display space. */
export function displayPlane(
  direction: Vector,
  through: Vector,
  { toDisplay, toLocal }: Placement,
): LocalPlane {
  const unit = vector((i) => direction[i] / Math.hypot(...direction));
  const column = (j: number): Vector => vector((i) => toDisplay[4 * j + i]!);
  const step = transform(toLocal, unit, 0);
  return {
    normal: vector((j) => dot(unit, column(j))),
    offset: dot(
      unit,
      vector((i) => column(3)[i] - through[i]),
    ),
    across: vector((i) => step[i]),
  };
}
