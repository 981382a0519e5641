import type { Viewpoint } from '../camera/viewpoint.ts';
import type { Slice } from '../image/slice.ts';
import {
  corners,
  inverse,
  type Matrix,
  multiply,
  project,
  transform,
  translation,
  type Vector,
  vector,
} from '../space/matrix.ts';

/** In the coordinates of a slice where pixel i covers i to i + 1. */
export interface LocalBox {
  readonly min: Vector;
  readonly max: Vector;
}

/** How a slice lies in a view, in those coordinates. */
export interface Sight {
  readonly box: LocalBox;
  /** The point in the middle of the view, at the depth of the camera's centre. */
  readonly focus: Vector;
  /** Device pixels for one pixel along each axis, at that depth. */
  readonly pixelSizes: Vector;
}

/** The corners of each face of a box, as `corners` numbers them. */
const FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

/** The box around the part of a slice that is in view, or undefined if none is. */
export function sightOf(viewpoint: Viewpoint, slice: Slice): Sight | undefined {
  const toDisplay = multiply(slice.toDisplay, translation([-0.5, -0.5, -0.5]));
  const toClip = multiply(viewpoint.toClip, toDisplay);
  const toEye = multiply(viewpoint.toEye, toDisplay);
  const [fromClip, fromEye] = [inverse(toClip), inverse(toEye)];
  if (!fromClip || !fromEye) return undefined;

  const isFlat = slice.kind === 'plane';
  const own = corners([0, 0, isFlat ? 0.5 : 0], [slice.size[0], slice.size[1], isFlat ? 0.5 : slice.size[2]]);
  const isInside = (point: Vector): boolean => point.every((part, i) => part >= 0 && part <= slice.size[i]!);
  // Where two convex shapes overlap, each corner is on a face of the one, or is a corner of the other.
  const points = [
    ...FACES.slice(0, isFlat ? 1 : 6).flatMap((face) =>
      clipToView(
        face.map((i) => own[i]!),
        toClip,
      ),
    ),
    ...(isFlat
      ? []
      : corners([-1, -1, -1], [1, 1, 1])
          .map((corner) => project(fromClip, corner))
          .filter(isInside)),
  ];
  if (points.length === 0) return undefined;

  const edgeLength = (matrix: Matrix, i: number): number => Math.hypot(...matrix.slice(4 * i, 4 * i + 3));
  const margin = vector((i) =>
    slice.kind === 'section' ? slice.thickness / 2 / edgeLength(toDisplay, i) : 0,
  );
  return {
    box: {
      min: vector((i) => Math.max(0, Math.min(...points.map((point) => point[i])) - margin[i])),
      max: vector((i) => Math.min(slice.size[i], Math.max(...points.map((point) => point[i])) + margin[i])),
    },
    focus: project(fromEye, [0, 0, 0]),
    pixelSizes: vector((i) => edgeLength(toEye, i)),
  };
}

/** The part of a polygon that is inside the six sides of the view. */
function clipToView(polygon: readonly Vector[], toClip: Matrix): readonly Vector[] {
  let kept = polygon;
  for (let side = 0; side < 6; side++) {
    const heights = kept.map((point) => {
      const clip = transform(toClip, point);
      return clip[3] + (side % 2 ? -1 : 1) * clip[side >> 1]!;
    });
    kept = kept.flatMap((point, i, all) => {
      const j = (i + 1) % all.length;
      const share = heights[i]! / (heights[i]! - heights[j]!);
      const crossing = vector((axis) => point[axis] + share * (all[j]![axis] - point[axis]));
      return [
        ...(heights[i]! >= 0 ? [point] : []),
        ...(heights[i]! >= 0 !== heights[j]! >= 0 ? [crossing] : []),
      ];
    });
  }
  return kept;
}
