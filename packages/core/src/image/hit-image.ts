import { SAMPLES } from '../array/axes.ts';
import { toPixels } from '../camera/viewpoint.ts';
import { project, transform, type Vector } from '../space/matrix.ts';
import type { Transform } from '../space/transform.ts';
import type { Hit, Probe } from '../view/pick.ts';
import { readBlock } from './block.ts';
import type { Image } from './image.ts';
import { planeMap, TIE_BREAK } from './plane-map.ts';
import { type Slice, sliceGrid } from './slice.ts';

/** The pixel of an image that is drawn at the probe. */
export function hitImage(image: Image, probe: Probe, toWorld: Transform): Hit | undefined {
  const slice = sliceGrid(image, toWorld, probe.viewpoint);
  if (!slice) return undefined;
  const onScreen = toPixels(probe.viewpoint, slice.toDisplay);
  const toPlane = planeMap(onScreen, TIE_BREAK);
  if (!toPlane) return undefined;
  const [x, y, , w] = transform(toPlane, [...probe.pixel, 0]);
  const place: Vector = [x / w, y / w, 0];
  const depth = project(onScreen, place)[2];
  const voxel = place.map((part) => Math.floor(part + 0.5));
  if (w <= 0 || Math.abs(depth) > 1 || !voxel.every((i, axis) => i >= 0 && i < slice.size[axis]!))
    return undefined;
  return { ...readVoxel(image, slice, voxel, probe), depth };
}

function readVoxel(image: Image, slice: Slice, voxel: number[], probe: Probe): Omit<Hit, 'depth'> {
  const along = (axis: number): number | undefined => voxel[slice.axes.indexOf(axis)];
  const start = slice.region.start.map((i, axis) => along(axis) ?? i);
  const stop = slice.region.stop.map((i, axis) => (along(axis) ?? i - 1) + 1);
  const samples = [...readBlock(image, slice.axes, { start, stop }, probe.viewpoint.projection)];
  const middle = start.map((i, axis) => Math.floor((i + stop[axis]! - 1) / 2));
  return {
    index: middle.filter((_, axis) => image.axes[axis] !== SAMPLES),
    value: image.axes.includes(SAMPLES) ? samples : samples[0]!,
    isClear: samples.some(Number.isNaN) || (samples.length % 2 === 0 && Number(samples.at(-1)) <= 0),
  };
}
