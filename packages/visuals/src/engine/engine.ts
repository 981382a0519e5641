import type { Pair, Rect, Rgba, TypedArray, Vector } from '@microvis/core';

/** WebGL2's sized formats. `r8` and `rgba8` read as 0–1; `i` and `ui` are integers. */
export type TextureFormat = 'r8' | 'r8i' | 'r16ui' | 'r16i' | 'r32ui' | 'r32i' | 'r32f' | 'rg32ui' | 'rgba8';

export type Texels = Exclude<TypedArray, BigInt64Array | BigUint64Array | Float64Array>;

export interface TextureSpec {
  readonly format: TextureFormat;
  /** Two numbers for a 2D texture, three for a 3D one. */
  readonly size: Pair | Vector;
  /** `'linear'` is for `r8` and `rgba8` only. Edges are always clamped. */
  readonly filter: 'nearest' | 'linear';
}

export interface Texture {
  /** Fills a box of texels from rows that have no padding. `data` is not kept. */
  write(data: Texels, offset: Vector, size: Vector): void;
  dispose(): void;
}

/** A place to draw other than the screen. */
export interface RenderTarget {
  readonly size: Pair;
  /** The depth of what was drawn, in 0–1. */
  readonly depth: Texture;
  dispose(): void;
}

/** Vertex attributes by name, for a list of triangles. `position` must be among them, with three components. */
export type Attributes = Readonly<
  Record<string, { readonly data: Float32Array; readonly components: number }>
>;

/** Attributes on the GPU. Any number of programs can share them. */
export interface Buffers {
  dispose(): void;
}

/** GLSL ES 3.00, without its `#version` line. */
export interface ShaderSource {
  readonly vertex: string;
  readonly fragment: string;
}

/** A number for `float` and `int`, a list for `vec2` to `vec4`, `mat3`, `mat4` and arrays of vectors. */
export type Uniform = number | readonly number[] | Texture;

export interface DrawState {
  /**
   * With s the shader's output and d what is there: `replace` s, `over` s + d(1 − s.a), `add` s + d,
   * `min` min(s, d), and `multiply` s·d, in which alpha adds.
   */
  readonly blend: 'replace' | 'over' | 'add' | 'min' | 'multiply';
  readonly depthTest: boolean;
  /** It counts only with `depthTest`. */
  readonly depthWrite: boolean;
  /** Programs draw in rising order, wherever they are in the tree. */
  readonly order: number;
}

/** Shaders with their uniforms and buffers: one draw call. */
export interface Program {
  set(name: string, value: Uniform): void;
  /** Undefined leaves it out of the picture, which is how it starts. */
  setState(state: DrawState | undefined): void;
  dispose(): void;
}

/** A node of the engine's scene graph. It has no transform: visuals get theirs from core, in float64. */
export interface Group {
  readonly native: unknown;
  setName(name: string): void;
  setVisible(visible: boolean): void;
  setParent(parent: Group | undefined): void;
  createProgram(source: ShaderSource, buffers: Buffers): Program;
  dispose(): void;
}

/** One of the engine's scenes. */
export interface World {
  readonly native: unknown;
  readonly root: Group;
  createGroup(): Group;
  /** `viewport` counts from the bottom left, as in WebGL. Throws if a shader does not compile. */
  draw(viewport: Rect, target?: RenderTarget): void;
  dispose(): void;
}

export type Mask = readonly [red: boolean, green: boolean, blue: boolean];

/** All that a visual needs of an engine. It knows no type of node. */
export interface Engine {
  createWorld(): World;
  createBuffers(attributes: Attributes): Buffers;
  createTexture(spec: TextureSpec): Texture;
  createRenderTarget(size: Pair): RenderTarget;
  /** Fills the whole screen with a colour that is not premultiplied. */
  clearColor(color: Rgba): void;
  clearDepth(target?: RenderTarget): void;
  /** While `draw` runs, only the chosen ones of red, green and blue are written. */
  masked(channels: Mask, draw: () => void): void;
  dispose(): void;
}

export type EngineFactory = (gl: WebGL2RenderingContext) => Engine;
