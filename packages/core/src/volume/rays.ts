import { toPixels, type Viewpoint } from '../camera/viewpoint.ts';
import { tieBreak } from '../image/plane-map.ts';
import type { Slice } from '../image/slice.ts';
import {
  inverse,
  type Matrix,
  multiply,
  project,
  transform,
  translation,
  type Vector,
  vector,
} from '../space/matrix.ts';
import type { Projection } from '../view/dims.ts';
import { displayPlane, type LocalPlane, localPlane, type Placement } from './local-plane.ts';
import type { VolumeLook } from './volume-fields.ts';

/** A vector that is linear on screen: its change with x, its change with y, and its value in the middle. */
export type ScreenVector = readonly [Vector, Vector, Vector];

/**
 * The rays of a view through a volume, in coordinates where voxel i covers i to i + 1. The point at `s` along
 * a ray is `origin + s × direction`. Drawing and picking both start from this.
 */
export interface Rays extends Placement {
  readonly onScreen: Matrix;
  /** At about the depth of the volume, so that `s` is small there. */
  readonly origin: ScreenVector;
  readonly direction: ScreenVector;
  /** The depth at `s`, in −1…1, is `(a + b s) / (c + d s)`. */
  readonly depth: readonly [a: number, b: number, c: number, d: number];
  readonly clippingPlanes: readonly LocalPlane[];
  /** Present if only a plane through the volume is drawn. */
  readonly sheet?: LocalPlane & { readonly thickness: number; readonly projection: Projection };
}

/** `whole` is the slice that `slice` is a part of. A plane with no position goes through the middle of that. */
export function raysOf(
  viewpoint: Viewpoint,
  slice: Slice,
  look: VolumeLook,
  isNearest: boolean,
  whole = slice,
): Rays | undefined {
  const toDisplay = multiply(slice.toDisplay, translation([-0.5, -0.5, -0.5]));
  const onScreen = toPixels(viewpoint, toDisplay);
  const [toLocal, fromScreen] = [inverse(toDisplay), inverse(onScreen)];
  if (!toLocal || !fromScreen) return undefined;
  const planeAt = (depth: number): ScreenVector => {
    const middle = transform(fromScreen, [0, 0, depth]);
    const column = (j: number): Vector => vector((i) => fromScreen[4 * j + i]! / middle[3]);
    return [column(0), column(1), vector((i) => middle[i] / middle[3])];
  };

  const middle = vector((i) => slice.size[i] / 2);
  const [, , z, w] = transform(onScreen, middle);
  const origin = planeAt(w > 0 ? Math.min(1, Math.max(-1, z / w)) : -1);
  const nudge: Vector = isNearest ? tieBreak(origin[0], origin[1]) : [0, 0, 0];
  const [near, further] = [planeAt(-1), planeAt(0)];
  const length = Math.hypot(...vector((i) => further[2][i] - near[2][i]));
  const toward = (part: 0 | 1 | 2): Vector => vector((i) => (further[part][i] - near[part][i]) / length);
  const [start, pace] = [transform(onScreen, origin[2]), transform(onScreen, toward(2), 0)];

  const placement = {
    toDisplay,
    toLocal,
    middle: project(
      whole.toDisplay,
      vector((i) => (whole.size[i] - 1) / 2),
    ),
  };
  const isSection = slice.kind === 'section';
  const sheetOf = (): Rays['sheet'] => {
    const { thickness } = slice;
    if (isSection)
      return {
        ...displayPlane([0, 0, 1], [0, 0, 0], placement),
        thickness,
        projection: viewpoint.projection,
      };
    if (look.rendering !== 'plane') return undefined;
    const { plane } = look;
    return {
      ...localPlane(plane, viewpoint, placement),
      thickness: plane.thickness ?? 0,
      projection: plane.projection ?? 'max',
    };
  };
  return {
    ...placement,
    onScreen,
    origin: [origin[0], origin[1], vector((i) => origin[2][i] + nudge[i])],
    direction: [toward(0), toward(1), toward(2)],
    depth: [start[2], pace[2], start[3], pace[3]],
    clippingPlanes: isSection
      ? []
      : look.clippingPlanes.map((plane) => localPlane(plane, viewpoint, placement)),
    sheet: sheetOf(),
  };
}

/** The shortest edge of a voxel, in world units: the length that counts as one voxel. */
export function voxelLength(toDisplay: Matrix): number {
  return Math.min(...[0, 4, 8].map((column) => Math.hypot(...toDisplay.slice(column, column + 3))));
}

/** How many samples are taken across a sheet: one for each step that its thickness holds. */
export function sheetSamples({ across, thickness }: NonNullable<Rays['sheet']>, stepSize: number): number {
  return Math.min(4096, Math.max(1, Math.round((Math.hypot(...across) * thickness) / stepSize)));
}
