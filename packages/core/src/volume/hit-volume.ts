import type { Place } from '../image/hit-image.ts';
import type { Image } from '../image/image.ts';
import type { Slice } from '../image/slice.ts';
import { project } from '../space/matrix.ts';
import type { Probe } from '../view/pick.ts';
import { castRay } from './cast-ray.ts';
import { raysOf } from './rays.ts';
import { nearestVoxel, samplerOf } from './sampler.ts';

const MOST_LAZY_SAMPLES = 1024;

/** The voxel that made a pixel. */
export function hitVolume(
  image: Image,
  slice: Slice,
  { viewpoint, pixel, farthest }: Probe,
): Place | undefined {
  // Each sample of lazy data is a search through its levels, so it gets fewer and plainer ones.
  const { isLazy } = image.data;
  const isNearest = isLazy || image.interpolation === 'nearest';
  const stepSize = Math.max(image.stepSize, isLazy ? Math.max(...slice.size) / MOST_LAZY_SAMPLES : 0);
  const [low, high] = image.climApplied;
  const isoThreshold = image.isoThresholdApplied;
  const look = { ...image.state, stepSize, isoThreshold, isoLevel: (isoThreshold - low) / (high - low) };
  const rays = raysOf(viewpoint, slice, look, isNearest);
  const sample = samplerOf(image, slice, viewpoint.projection, [low, high], isNearest);
  const found = rays && castRay({ rays, size: slice.size, sample, look, pixel, farthest });
  if (!found) return undefined;
  const isSurface = rays.sheet !== undefined || look.rendering === 'iso';
  return {
    voxel: nearestVoxel(slice, found.point),
    depth: found.depth,
    place: project(rays.toDisplay, found.seenAt ?? found.point),
    isSurface,
    // In front of something solid, a projection lets it show through where it is dark.
    isClear: !isSurface && farthest < 1 && found.level <= 0,
  };
}
