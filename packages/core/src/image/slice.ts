import { SAMPLES } from '../array/axes.ts';
import type { Region } from '../array/region.ts';
import { displayAxes } from '../camera/orientation.ts';
import type { Cut } from '../camera/viewpoint.ts';
import { MicrovisError } from '../error.ts';
import { placedAxes } from '../space/extent.ts';
import { fromRows, inverse, type Matrix, type Vector, vector } from '../space/matrix.ts';
import type { Transform } from '../space/transform.ts';
import type { Grid } from './samples.ts';

/** The part of an array that a view shows. Its local x, y and z count pixels, with their centres on integers. */
export interface Slice {
  /** A `'plane'` lies at local z = 0. A `'section'` is a volume that a 2D view cuts at a slant, at display z = 0. */
  readonly kind: 'plane' | 'volume' | 'section';
  /** The array's axes that local x, y and z run along; −1 where it is one pixel thick and has no such axis. */
  readonly axes: Vector;
  readonly size: Vector;
  /** What is read: whole along `axes` and the samples, and a plane or a slab along the others. */
  readonly region: Region;
  /** From local coordinates to display space. */
  readonly toDisplay: Matrix;
  /** The depth of a section's slab, in world units. */
  readonly thickness: number;
}

/** Keeps a point that should lie exactly between two planes from falling to either side by rounding. */
const NUDGE = 1e-9;

/** What `cut` shows of an array that `toWorld` places, or undefined if it misses the array. */
export function sliceGrid({ data, axes: names }: Grid, toWorld: Transform, cut: Cut): Slice | undefined {
  const placed = placedAxes(
    names.filter((name) => name !== SAMPLES),
    toWorld,
  );
  const shown = displayAxes(cut.displayed);
  const toLocal = toWorld.inverse;
  const steepest = (local: string): number =>
    Math.max(...placed.map((axis) => Math.abs(toLocal.entry(local, axis))));
  // Along an axis that only its transform gives it, an array is as thick as one step of the scene.
  const gain = (local: string): number =>
    names.includes(local) ? 1 : 1 / (steepest(local) * (cut.extent[local]?.step ?? 1));
  const slope = (local: string, world: string): number => {
    const value = placed.includes(world) ? toLocal.entry(local, world) : 0;
    return Math.abs(value) > 1e-12 * steepest(local) ? value * gain(local) : 0;
  };
  const hidden = placed.filter((axis) => !shown.includes(axis));
  const atPoint = (local: string): number =>
    hidden.reduce(
      (sum, axis) => sum + slope(local, axis) * (cut.point[axis] ?? 0),
      toLocal.entry(local) * gain(local),
    );

  // The fastest axis comes first, so that a plane of a C-order array is uploaded as it lies.
  const varying = placed
    .filter((local) => shown.some((axis) => slope(local, axis) !== 0))
    .toSorted((a, b) => names.indexOf(b) - names.indexOf(a));
  const lacking = shown.filter((axis) => !placed.includes(axis));
  const locals = [...varying, ...lacking];
  if (locals.length > 3) {
    throw new MicrovisError(
      'unsupported',
      `The transform mixes ${locals.join(', ')}; at most three axes can be mixed.`,
    );
  }

  const [start, stop] = [data.shape.map(() => 0), [...data.shape]];
  for (const local of placed.filter((axis) => !varying.includes(axis))) {
    const axis = names.indexOf(local);
    const depth = hidden.reduce(
      (sum, world) => sum + Math.abs(slope(local, world)) * (cut.thickness[world] ?? 0),
      0,
    );
    const [first, end] = planesAround(atPoint(local), depth, data.shape[axis] ?? 1);
    if (first >= end) return undefined;
    if (axis >= 0) [start[axis], stop[axis]] = [first, end];
  }

  // A slanted cut needs a direction out of the screen: the hidden axis that moves through the array fastest.
  const pace = (axis: string): number => Math.hypot(...varying.map((local) => slope(local, axis)));
  const isSection = locals.length > shown.length;
  const [through = ''] = isSection ? hidden.toSorted((a, b) => pace(b) - pace(a)) : [];
  const columns = [0, 1, 2].map((i) => shown[i] ?? through);
  const rowOf = (local: string): number[] => {
    if (varying.includes(local)) return [...columns.map((axis) => slope(local, axis)), atPoint(local)];
    // One pixel, stretched along all of an axis that the array lacks.
    const { start = 0, end = 0, step = 1 } = cut.extent[local] ?? {};
    const length = end - start || step;
    return [...columns.map((axis) => Number(axis === local) / length), -(start + end) / 2 / length];
  };
  const toDisplay = inverse(fromRows(...locals.map(rowOf)));
  if (!toDisplay) return undefined;

  const axes = vector((i) => names.indexOf(locals[i] ?? ''));
  const isStretched = lacking.some((axis) => cut.extent[axis]?.start !== cut.extent[axis]?.end);
  const isFlat = locals.length === 2 || (axes[2] < 0 && !isStretched);
  return {
    kind: isSection ? 'section' : isFlat ? 'plane' : 'volume',
    axes,
    size: vector((i) => data.shape[axes[i]] ?? 1),
    region: { start, stop },
    toDisplay,
    thickness: cut.thickness[through] ?? 0,
  };
}

/** The part of a slice's region that one of its voxels stands for. */
export function voxelRegion({ axes, region }: Slice, voxel: Vector): Region {
  const along = (axis: number): number | undefined => voxel[axes.indexOf(axis)];
  return {
    start: region.start.map((i, axis) => along(axis) ?? i),
    stop: region.stop.map((i, axis) => (along(axis) ?? i - 1) + 1),
  };
}

/** The planes whose centres lie in a slab, or else the nearest one; the second is excluded. */
function planesAround(middle: number, depth: number, count: number): [number, number] {
  const nearest = Math.floor(middle + 0.5 + NUDGE);
  const first = depth > 1 ? Math.ceil(middle - depth / 2 - NUDGE) : nearest;
  const end = depth > 1 ? Math.ceil(middle + depth / 2 - NUDGE) : nearest + 1;
  return [Math.max(0, first), Math.min(count, end)];
}
