import {
  type Coverage,
  type DType,
  type Grid,
  type Held,
  type Image,
  type Limits,
  type Pair,
  type Slice,
  sampleCount,
  type VolumeLook,
} from '@microvis/core';
import type { Program } from '../engine/engine.ts';
import type { Frame } from '../node/frame.ts';
import type { Drawing } from '../node/node-visual.ts';
import type { Hooks, Shaders } from '../shaders/compose.ts';
import type { ColormapTexture } from './colormap-texture.ts';
import coverage from './coverage.glsl?raw';
import levels from './levels.glsl?raw';
import shade from './shade.glsl?raw';
import { stored } from './storage.ts';
import { windowOf } from './window.ts';

/** How the values of an image become colours, whether it is drawn as a plane or as a volume. */
export interface Look {
  readonly grid: Grid;
  readonly clim: Limits;
  readonly alphaLimits: Pair;
  readonly hasAlpha: boolean;
  readonly gamma: number;
  readonly colormap: ColormapTexture;
  readonly interpolation: Image['interpolation'];
  readonly volume: VolumeLook;
  readonly hooks: Hooks;
}

/** What is drawn of an image. Of lazy data, `grid` is the box that has been read, and `slice` is that box's. */
export interface Part {
  readonly grid: Grid;
  readonly slice: Slice;
  /** The slice of the node's own array. */
  readonly whole: Slice;
  readonly coverage?: Coverage;
  readonly detail?: Held;
}

/** Draws one kind of slice. */
export interface Drawer {
  prepare(frame: Frame, part: Part, look: Look): Drawing | undefined;
  dispose(): void;
}

/** Shaders for a fragment shader that calls `pixelAt` and `shade`. */
export function shadersFor(look: Look, dtype: DType, { includes = [], defines, ...own }: Shaders): Shaders {
  const { storage, isSigned } = stored[dtype];
  const kind = {
    STORAGE: storage,
    IS_SIGNED: isSigned,
    SAMPLES: sampleCount(look.grid),
    HAS_GAMMA: look.gamma !== 1,
  };
  return {
    ...own,
    hooks: look.hooks,
    includes: [levels, shade, coverage, ...includes],
    defines: { ...kind, ...defines },
  };
}

/** Sets the uniforms of shade.glsl. */
export function applyLook(program: Program, look: Look, dtype: DType): void {
  const color = windowOf(look.clim, stored[dtype]);
  const alpha = windowOf(look.alphaLimits, stored[dtype]);
  program.set('colorWindow', color.window);
  program.set('colorBase', color.base);
  program.set('alphaWindow', alpha.window);
  program.set('alphaBase', alpha.base);
  program.set('gamma', look.gamma);
  program.set('colormap', look.colormap.texture);
  program.set('colormapScale', look.colormap.scale);
}
