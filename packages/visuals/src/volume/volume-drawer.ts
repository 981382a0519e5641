import {
  corners,
  inverse,
  type Matrix,
  multiply,
  type OpacityCurve,
  opacityAt,
  project,
  projections,
  type Rays,
  raysOf,
  type Slice,
  scaling,
  sheetSamples,
  translation,
  type Vector,
  type VolumeLook,
  vector,
  voxelLength,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Group, Program, Texture } from '../engine/engine.ts';
import { BlockProgram, coverageBlocks } from '../image/block-program.ts';
import { type Drawer, type Look, type Part, shadersFor } from '../image/look.ts';
import type { Frame } from '../node/frame.ts';
import type { Drawing } from '../node/node-visual.ts';
import opaqueDepth from '../shaders/opaque-depth.glsl?raw';
import { screenPatch } from '../shaders/screen-patch.ts';
import vertex from '../shaders/square.vert?raw';
import { fitVolume } from './fit-volume.ts';
import sampling from './sampling.glsl?raw';
import strides from './strides.glsl?raw';
import fragment from './volume.frag?raw';

/** The branches of volume.frag. */
const MODES = {
  MIP: 0,
  MINIP: 1,
  ATTENUATED_MIP: 2,
  AVERAGE: 3,
  ADDITIVE: 4,
  TRANSLUCENT: 5,
  ISO: 6,
  SHEET: 7,
};
const modeOf: Record<VolumeLook['rendering'], number> = {
  mip: MODES.MIP,
  minip: MODES.MINIP,
  'attenuated-mip': MODES.ATTENUATED_MIP,
  average: MODES.AVERAGE,
  additive: MODES.ADDITIVE,
  translucent: MODES.TRANSLUCENT,
  iso: MODES.ISO,
  plane: MODES.SHEET,
};

/** Each value of a byte gets a texel of its own. */
const CURVE_LAST = 2040;

const upperLeft = (matrix: Matrix): number[] => [0, 1, 2, 4, 5, 6, 8, 9, 10].map((entry) => matrix[entry]!);
const transposed = (matrix: readonly number[]): number[] =>
  matrix.map((_, i) => matrix[3 * (i % 3) + Math.floor(i / 3)]!);

/** Draws a volume, or a slanted section of one, by casting a ray from each pixel. */
export class VolumeDrawer implements Drawer {
  readonly #device: Device;
  readonly #program: BlockProgram;
  readonly #curve: Texture;
  #shownCurve?: OpacityCurve;

  constructor(device: Device, group: Group) {
    this.#device = device;
    this.#program = new BlockProgram(device, group);
    this.#curve = device.createTexture({ format: 'r32f', size: [CURVE_LAST + 1, 1], filter: 'nearest' });
  }

  prepare(frame: Frame, part: Part, look: Look): Drawing | undefined {
    const { whole, coverage, detail } = part;
    const { volume } = look;
    const { block, factors } = fitVolume(
      part.grid,
      part.slice,
      frame.projection,
      volume.rendering,
      this.#device.limits.texture3d,
    );
    const slice = shrunk(part.slice, factors);
    const isLinear = look.interpolation !== 'nearest';
    const rays = raysOf(frame, slice, volume, !isLinear, whole);
    const toClip = rays && screenPatch(frame.size, rays.onScreen, corners([0, 0, 0], slice.size));
    if (!toClip) return undefined;
    const sides = slice.size.map(Math.ceil);
    if (slice !== part.slice) {
      const [from, to] = [whole.size, sides].map((size) => size.toReversed().join(' × '));
      frame.notify(`A volume of ${from} is too large for this GPU, and is shown reduced to ${to}.`);
    }

    const mode = rays.sheet ? MODES.SHEET : modeOf[volume.rendering];
    const defines = {
      ...MODES,
      MODE: mode,
      IS_3D: true,
      HAS_COVERAGE: coverage !== undefined,
      HAS_DETAIL: detail !== undefined,
      IS_LINEAR: isLinear,
      CURVE_LAST,
      CLIPPING_PLANES: rays.clippingPlanes.length,
    };
    const finer = detail && { ...block, grid: detail.grid, region: detail.slice.region };
    const program = this.#program.prepare(
      { values: block, detail: finer, ...coverageBlocks(coverage) },
      look,
      (dtype) =>
        shadersFor(look, dtype, { vertex, fragment, defines, includes: [sampling, strides, opaqueDepth] }),
    );
    program.set('toClip', toClip);
    program.set('size', slice.size);
    program.set(
      'lastVoxel',
      sides.map((side) => side - 1),
    );
    // Opacity goes by the array's own voxels, however they are reduced.
    aim(program, rays, voxelLength(whole.toDisplay));
    this.#tune(program, look, rays);
    if (detail) placeDetail(program, rays, detail.slice);

    const isSurface = mode === MODES.ISO || mode === MODES.SHEET;
    const depth = project(
      rays.onScreen,
      vector((i) => slice.size[i] / 2),
    )[2];
    return {
      programs: [program],
      surface: isSurface ? { depth, hasAlpha: look.hasAlpha } : undefined,
      needsDepth: !isSurface,
    };
  }

  dispose(): void {
    this.#program.dispose();
    this.#curve.dispose();
  }

  #tune(program: Program, { volume, clim: [low, high] }: Look, { sheet }: Rays): void {
    const levelOf = (value: number): number => (value / 2 - low / 2) / (high / 2 - low / 2);
    program.set('stepSize', volume.stepSize);
    program.set('attenuation', volume.attenuation);
    program.set('density', volume.density);
    // A value that equals the threshold is inside, however its level is rounded.
    program.set('isoLevel', levelOf(volume.isoThreshold) - 2e-7);
    program.set('zeroLevel', levelOf(0));
    program.set('opacityCurve', this.#curve);
    program.set('opaqueDepth', this.#curve);
    if (volume.opacityCurve !== this.#shownCurve) {
      const texels = Float32Array.from({ length: CURVE_LAST + 1 }, (_, i) =>
        opacityAt(volume.opacityCurve, i / CURVE_LAST),
      );
      this.#curve.write(texels, [0, 0, 0], [texels.length, 1, 1]);
      this.#shownCurve = volume.opacityCurve;
    }
    if (!sheet) return;
    program.set('sheet', [...sheet.normal, sheet.offset]);
    program.set(
      'sheetAcross',
      sheet.across.map((part) => part * sheet.thickness),
    );
    program.set('sheetSamples', sheetSamples(sheet, volume.stepSize));
    program.set('sheetProjection', projections.indexOf(sheet.projection));
  }
}

/** The same slice, counted in voxels that each span `factors` of the array's. Its size need not be whole. */
function shrunk(slice: Slice, factors: Vector): Slice {
  if (factors.every((factor) => factor === 1)) return slice;
  const toWhole = multiply(translation(vector((i) => (factors[i] - 1) / 2)), scaling(factors));
  return {
    ...slice,
    size: vector((i) => slice.size[i] / factors[i]),
    toDisplay: multiply(slice.toDisplay, toWhole),
  };
}

function aim(program: Program, rays: Rays, unit: number): void {
  const toWorld = multiply(scaling(vector(() => 1 / unit)), rays.toDisplay);
  program.set('rayOrigin', rays.origin.flat());
  program.set('rayDirection', rays.direction.flat());
  program.set('rayDepth', rays.depth);
  program.set('toWorld', upperLeft(toWorld));
  program.set('normalToWorld', transposed(upperLeft(inverse(toWorld) ?? toWorld)));
  if (rays.clippingPlanes.length === 0) return;
  program.set(
    'clippingPlanes',
    rays.clippingPlanes.flatMap(({ normal, offset }) => [...normal, offset].map((part) => part / unit)),
  );
}

function placeDetail(program: Program, { toLocal }: Rays, { toDisplay, size }: Slice): void {
  const toOuter = multiply(toLocal, toDisplay);
  program.set('detailCorner', project(toOuter, [-0.5, -0.5, -0.5]));
  program.set(
    'detailScale',
    vector((i) => 1 / toOuter[5 * i]!),
  );
  program.set(
    'detailLast',
    vector((i) => size[i] - 1),
  );
}
