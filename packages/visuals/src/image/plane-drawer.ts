import {
  corners,
  type Matrix,
  multiply,
  type Pair,
  planeMap,
  project,
  type Slice,
  sampleCount,
  scaling,
  toPixels,
  transform,
  translation,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Group } from '../engine/engine.ts';
import type { Frame } from '../node/frame.ts';
import type { Drawing } from '../node/node-visual.ts';
import { screenPatch } from '../shaders/screen-patch.ts';
import { BlockProgram, coverageBlocks } from './block-program.ts';
import { type Drawer, type Look, type Part, shadersFor } from './look.ts';
import fragment from './plane.frag?raw';
import vertex from './plane.vert?raw';
import { type Run, splitRuns } from './tiles.ts';

const TAPS = { nearest: 1, linear: 2, bicubic: 4 };

/** Draws one plane of an image, in as many tiles as the GPU's largest texture calls for. */
export class PlaneDrawer implements Drawer {
  readonly #device: Device;
  readonly #group: Group;
  readonly #tiles: BlockProgram[] = [];

  constructor(device: Device, group: Group) {
    this.#device = device;
    this.#group = group;
  }

  prepare(frame: Frame, { grid, slice, coverage }: Part, look: Look): Drawing | undefined {
    const limit = this.#device.limits.texture2d;
    const columns = splitRuns(slice.size[0], Math.floor(limit / sampleCount(look.grid)));
    const runs = splitRuns(slice.size[1], limit).flatMap((row) =>
      columns.map((column) => [column, row] as const),
    );
    for (const tile of this.#tiles.splice(runs.length)) tile?.dispose();

    // From here on, pixel i covers i to i + 1.
    const onScreen = multiply(toPixels(frame, slice.toDisplay), translation([-0.5, -0.5, 0]));
    const toPlane = planeMap(onScreen, look.interpolation === 'nearest');
    const patchOf = (x: Pair, y: Pair): Matrix | undefined =>
      screenPatch(frame.size, onScreen, corners([x[0], y[0], 0], [x[1], y[1], 0]));
    // Every tile draws on the same patch, so that they agree to the bit on whose pixel is whose.
    const toClip = patchOf([0, slice.size[0]], [0, slice.size[1]]);
    if (!toPlane || !toClip) return undefined;
    const origin = nearbyOrigin(toPlane, slice);
    const clipToPixels = scaling([frame.size[0] / 2, -frame.size[1] / 2, 0]);
    const fromSquare = multiply(translation([-origin[0], -origin[1], 0]), toPlane, clipToPixels, toClip);
    // Depth is linear on screen. It comes from the exact map, so that images in one plane agree on it.
    const toDepth = multiply(onScreen, planeMap(onScreen) ?? toPlane);

    const programs = runs.flatMap(([x, y], i) => {
      if (runs.length > 1 && !patchOf(x.owned, y.owned)) return [];
      this.#tiles[i] ??= new BlockProgram(this.#device, this.#group);
      const block = {
        grid,
        axes: slice.axes,
        region: regionOf(slice, [x, y]),
        projection: frame.projection,
        is3d: false,
      };
      const defines = {
        IS_3D: false,
        HAS_COVERAGE: coverage !== undefined,
        HAS_DEPTH: frame.displayed.length === 3,
        TAPS: TAPS[look.interpolation],
      };
      const program = this.#tiles[i].prepare({ values: block, ...coverageBlocks(coverage) }, look, (dtype) =>
        shadersFor(look, dtype, { vertex, fragment, defines }),
      );
      program.set('toClip', toClip);
      program.set('toDepth', [toDepth[2]!, toDepth[6]!, toDepth[14]!]);
      program.set(
        'toPlane',
        [0, 1, 3, 4, 5, 7, 12, 13, 15].map((entry) => fromSquare[entry]!),
      );
      program.set('owned', [
        x.owned[0] - origin[0],
        y.owned[0] - origin[1],
        x.owned[1] - origin[0],
        y.owned[1] - origin[1],
      ]);
      program.set('stored', [origin[0] - x.stored[0], origin[1] - y.stored[0], lastOf(x), lastOf(y)]);
      return [program];
    });
    const depth = project(onScreen, [slice.size[0] / 2, slice.size[1] / 2, 0])[2];
    return { programs, surface: { depth, hasAlpha: look.hasAlpha } };
  }

  dispose(): void {
    for (const tile of this.#tiles.splice(0)) tile?.dispose();
  }
}

/** The pixel nearest to the middle of the view. Counted from there, float32 is enough for any image. */
function nearbyOrigin(toPlane: Matrix, { size }: Slice): Pair {
  const middle = transform(toPlane, [0, 0, 0]);
  const along = (i: 0 | 1): number => Math.min(size[i], Math.max(0, Math.floor(middle[i] / middle[3]) || 0));
  return [along(0), along(1)];
}

function regionOf({ region, axes }: Slice, runs: readonly Run[]): Slice['region'] {
  const side = (whole: readonly number[], end: 0 | 1): number[] =>
    whole.map((index, axis) => runs[axes.indexOf(axis)]?.stored[end] ?? index);
  return { start: side(region.start, 0), stop: side(region.stop, 1) };
}

const lastOf = ({ stored }: Run): number => stored[1] - stored[0] - 1;
