import { displayAxes } from '../camera/orientation.ts';
import type { Cut } from '../camera/viewpoint.ts';
import { about, MicrovisError, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import { checkNames } from '../names.ts';
import { dot, type Matrix, transform, type Vector, vector } from '../space/matrix.ts';
import { type Position, parsePosition } from '../space/position.ts';
import { type Projection, projections } from '../view/dims.ts';

/** A plane in world units. An axis that `position` leaves out is at the middle of the volume. */
export type Plane = { readonly position?: Position; readonly normal: Position };

/** A plane, and how the values on either side of it are combined. */
export type SlicingPlane = Plane & {
  /** In world units, along the normal. 0 by default. */
  readonly thickness?: number;
  /** `'max'` by default. */
  readonly projection?: Projection;
};

export const MOST_CLIPPING_PLANES = 8;

function checkPlane(given: Plane, others: readonly string[] = []): void {
  if (!isPlainObject(given)) throw mismatch(given, '{ position, normal }');
  checkNames('option', Object.keys(given), ['position', 'normal', ...others]);
  about('position', () => parsePosition(given.position ?? {}));
  about('normal', () => {
    if (Object.values(parsePosition(given.normal)).every((part) => part === 0))
      throw mismatch(given.normal, 'a direction');
  });
}

export function parseSlicingPlane(given: SlicingPlane): SlicingPlane {
  checkPlane(given, ['thickness', 'projection']);
  const { thickness = 0, projection = 'max' } = given;
  if (!Number.isFinite(thickness) || thickness < 0) throw mismatch(thickness, '`thickness` to be at least 0');
  checkNames('projection', [projection], projections);
  return given;
}

export function parseClippingPlanes(given: readonly Plane[]): readonly Plane[] {
  if (!Array.isArray(given) || given.length > MOST_CLIPPING_PLANES) {
    throw mismatch(given, `a list of up to ${MOST_CLIPPING_PLANES} planes`);
  }
  for (const plane of given) checkPlane(plane);
  return given;
}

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
