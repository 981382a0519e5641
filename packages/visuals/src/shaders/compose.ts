import type { ShaderSource } from '../engine/engine.ts';
import colorHook from './color-hook.glsl?raw';
import positionHook from './position-hook.glsl?raw';

/** What the shared hooks must be able to do for one node. Each costs time, and so is compiled in only if needed. */
export interface Hooks {
  /** Any `finishing` other than premultiplying. */
  readonly hasRecipes?: boolean;
  /** Colours become their brightness, as for one eye of an anaglyph. */
  readonly isGrey?: boolean;
}

/** The shaders of a visual, before the shared hooks are put in. */
export interface Shaders {
  readonly vertex: string;
  readonly fragment: string;
  /** GLSL that the fragment shader calls. */
  readonly includes?: readonly string[];
  readonly hooks?: Hooks;
  /** Each is defined as a number, for `#if`. */
  readonly defines?: Readonly<Record<string, number | boolean>>;
}

const PRECISION = [
  'float',
  'int',
  'sampler2D',
  'isampler2D',
  'usampler2D',
  'sampler3D',
  'isampler3D',
  'usampler3D',
]
  .map((type) => `precision highp ${type};`)
  .join('\n');

export function compose({ vertex, fragment, includes = [], hooks = {}, defines }: Shaders): ShaderSource {
  const all = { HAS_RECIPES: hooks.hasRecipes ?? false, IS_GREY: hooks.isGrey ?? false, ...defines };
  const head = [PRECISION, ...Object.entries(all).map(([name, value]) => `#define ${name} ${Number(value)}`)];
  return {
    vertex: [...head, positionHook, '#line 1', vertex].join('\n'),
    fragment: [...head, colorHook, ...includes, '#line 1', fragment].join('\n'),
  };
}
