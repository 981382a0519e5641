import { SAMPLES } from '../array/axes.ts';
import { toPixels } from '../camera/viewpoint.ts';
import { Colormap } from '../color/colormap.ts';
import { project, transform, type Vector, vector } from '../space/matrix.ts';
import type { Transform } from '../space/transform.ts';
import type { Hit, PickedValue, Probe } from '../view/pick.ts';
import type { Image } from './image.ts';
import { planeMap } from './plane-map.ts';
import { fetchVoxel, readVoxel } from './read-voxel.ts';
import { canBeSeenThrough } from './samples.ts';
import { type Slice, sliceGrid, voxelRegion } from './slice.ts';

let volumes: typeof import('../volume/hit-volume.ts') | undefined;

/** Picking in a volume is a download of its own. Whatever draws or picks one must wait for this first. */
export async function loadVolumePicking(): Promise<void> {
  volumes ??= await import('../volume/hit-volume.ts');
}

/** @internal */
export type Place = Pick<Hit, 'depth' | 'place' | 'isSurface' | 'isClear'> & { readonly voxel: Vector };

/** @internal The pixel or voxel of an image that is drawn at the probe. */
export function hitImage(image: Image, probe: Probe, toWorld: Transform): Hit | undefined {
  const slice = sliceGrid(image, toWorld, probe.viewpoint);
  const found =
    slice && (slice.kind === 'plane' ? hitPlane(slice, probe) : volumes?.hitVolume(image, slice, probe));
  if (!found) return undefined;
  const region = voxelRegion(slice, found.voxel);
  const { projection } = probe.viewpoint;
  const samples = [...(readVoxel(image, slice, found.voxel, projection) ?? [])];
  if (samples.length === 0) return undefined;
  const valueIn = (list: readonly (number | bigint)[]): PickedValue =>
    image.axes.includes(SAMPLES) ? list : list[0]!;
  const middle = region.start.map((i, axis) => Math.floor((i + region.stop[axis]! - 1) / 2));
  const colormap = Colormap.from(image.cmap);
  const [low, high] = image.climApplied;
  const level = Math.min(1, Math.max(0, (Number(samples[0]) - low) / (high - low)));
  const hasNoAlpha =
    (samples.length % 2 === 0 && Number(samples.at(-1)) <= 0) ||
    (samples.length < 3 && slice.kind !== 'volume' && colormap.at(level ** image.gamma)[3] === 0);
  return {
    ...found,
    index: middle.filter((_, axis) => image.axes[axis] !== SAMPLES),
    level,
    value: valueIn(samples),
    exactValue: async () =>
      valueIn([...((await fetchVoxel(image, slice, found.voxel, projection)) ?? samples)]),
    isClear: found.isClear || samples.some(Number.isNaN) || (hasNoAlpha && image.blending !== 'opaque'),
    hasAlpha: canBeSeenThrough(image, colormap),
  };
}

function hitPlane(slice: Slice, { viewpoint, pixel, farthest }: Probe): Place | undefined {
  const onScreen = toPixels(viewpoint, slice.toDisplay);
  const toPlane = planeMap(onScreen, true);
  if (!toPlane) return undefined;
  const [x, y, , w] = transform(toPlane, [...pixel, 0]);
  const point: Vector = [x / w, y / w, 0];
  const depth = project(onScreen, point)[2];
  const voxel = vector((i) => Math.floor(point[i] + 0.5));
  const isInside = voxel.every((i, axis) => i >= 0 && i < slice.size[axis]!);
  if (w <= 0 || depth < -1 || depth > farthest || !isInside) return undefined;
  return { voxel, depth, place: project(slice.toDisplay, point), isSurface: true, isClear: false };
}
