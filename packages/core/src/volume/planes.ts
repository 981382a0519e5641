import { about, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import { checkNames } from '../names.ts';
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

const MOST_CLIPPING_PLANES = 8;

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
