import { clamp } from '../clamp.ts';
import { dot, transform, type Vector, vector } from '../space/matrix.ts';
import type { Pair } from '../space/position.ts';
import { opacityAt } from './opacity-curve.ts';
import { type Rays, type ScreenVector, sheetSamples, voxelLength } from './rays.ts';
import type { Sampler } from './sampler.ts';
import type { VolumeLook } from './volume-fields.ts';

/** The sample that does the most for the colour of a pixel. */
export interface Found {
  readonly point: Vector;
  /** Where it is drawn, if not at `point`: on the isosurface, which the sample lies behind. */
  readonly seenAt?: Vector;
  readonly depth: number;
  readonly level: number;
}

export interface Cast {
  readonly rays: Rays;
  readonly size: Vector;
  readonly sample: Sampler;
  readonly look: VolumeLook & { readonly gamma: number; readonly isoLevel: number };
  readonly pixel: Pair;
  /** The depth at which the ray stops. */
  readonly farthest: number;
}

const BISECTIONS = 6;

/** Follows one ray as volume.frag does, to learn where its colour came from. */
export function castRay({ rays, size, sample, look, pixel, farthest }: Cast): Found | undefined {
  const atPixel = ([x, y, middle]: ScreenVector): Vector =>
    vector((i) => x[i] * pixel[0] + y[i] * pixel[1] + middle[i]);
  const [origin, direction] = [atPixel(rays.origin), atPixel(rays.direction)];
  const [a, b, c, d] = rays.depth;
  const distanceTo = (depth: number): number => (depth * c - a) / (b - depth * d);
  const foundAt = (s: number, shift: Vector = [0, 0, 0]): Found => {
    const point = vector((i) => origin[i] + s * direction[i] + shift[i]);
    return { point, depth: (a + b * s) / (c + d * s), level: sample(point) };
  };

  let [enter, leave] = [distanceTo(-1), farthest < 1 ? distanceTo(farthest) : Infinity];
  const keepSide = (distance: number, pace: number): void => {
    if (pace > 0) enter = Math.max(enter, -distance / pace);
    else if (pace < 0) leave = Math.min(leave, -distance / pace);
    else if (distance < 0) leave = -Infinity;
  };
  for (const i of [0, 1, 2] as const) {
    keepSide(origin[i], direction[i]);
    keepSide(size[i] - origin[i], -direction[i]);
  }
  for (const { normal, offset } of rays.clippingPlanes)
    keepSide(dot(normal, origin) + offset, dot(normal, direction));
  if (!(enter < leave)) return undefined;

  const { sheet } = rays;
  if (sheet) {
    const s = -(dot(sheet.normal, origin) + sheet.offset) / dot(sheet.normal, direction);
    if (!(s >= enter && s <= leave)) return undefined;
    if (sheet.projection === 'mean' || sheet.projection === 'sum') return foundAt(s);
    const count = sheetSamples(sheet, look.stepSize);
    const layers = Array.from({ length: count }, (_, k) =>
      foundAt(
        s,
        vector((i) => sheet.across[i] * sheet.thickness * ((k + 0.5) / count - 0.5)),
      ),
    ).filter(({ point }) => point.every((part, i) => part >= 0 && part < size[i]!));
    return best(layers, ({ level }) => (sheet.projection === 'min' ? -level : level));
  }

  const step = look.stepSize / Math.hypot(...direction);
  const count = Math.max(1, Math.ceil((leave - enter) / step - 1e-3));
  const places = Array.from(
    { length: count },
    (_, k) => (enter + k * step + Math.min(leave, enter + (k + 1) * step)) / 2,
  );
  const samples = places.map((s) => foundAt(s));
  if (look.rendering === 'iso') {
    const isInside = ({ level }: Found): boolean => level >= look.isoLevel;
    const first = samples.findIndex(isInside);
    if (first < 0) return undefined;
    let [outside, inside] = [places[first - 1] ?? enter, places[first]!];
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (outside + inside) / 2;
      if (isInside(foundAt(middle))) inside = middle;
      else outside = middle;
    }
    const { point, depth } = foundAt(inside);
    return { ...samples[first]!, seenAt: point, depth };
  }
  const voxels =
    (step * Math.hypot(...transform(rays.toDisplay, direction, 0))) / voxelLength(rays.toDisplay);
  return best(samples, scorer(look, voxels));
}

/** Scores samples from front to back. One that scores −∞ adds nothing to the picture. */
function scorer(look: Cast['look'], voxels: number): (found: Found) => number {
  let light = 1;
  return ({ level }) => {
    const arriving = light;
    if (look.rendering === 'attenuated-mip') {
      light *= Math.exp(-look.attenuation * clamp(level) * voxels);
      return clamp(level) * arriving;
    }
    if (look.rendering === 'translucent') {
      light *= (1 - opacityAt(look.opacityCurve, clamp(level) ** look.gamma)) ** (voxels * look.density);
      return arriving - light || -Infinity;
    }
    return look.rendering === 'minip' ? -level : level;
  };
}

function best(samples: readonly Found[], score: (found: Found) => number): Found | undefined {
  let winner: Found | undefined;
  let highest = -Infinity;
  for (const found of samples) {
    const points = Number.isNaN(found.level) ? -Infinity : score(found);
    if (points > highest) [winner, highest] = [found, points];
  }
  return winner;
}
