import { type Coverage, type DType, isEqual, type NDArray, type Vector, wholeRegion } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Group, Program } from '../engine/engine.ts';
import { compose, type Shaders } from '../shaders/compose.ts';
import { type Block, BlockTexture } from './block-texture.ts';
import { applyLook, type Look } from './look.ts';

/** The blocks that one program reads, by the name of their sampler. */
export type Blocks = { readonly values: Block } & Readonly<Record<string, Block | undefined>>;

/** The blocks that coverage.glsl reads. */
export function coverageBlocks(coverage: Coverage | undefined): Record<string, Block> {
  const blockOf = (data: NDArray, axes: Vector): Block => {
    return {
      grid: { data, axes: data.axes },
      axes,
      region: wholeRegion(data.shape),
      projection: 'max',
      is3d: axes[2] >= 0,
    };
  };
  return coverage
    ? { coveredCells: blockOf(coverage.cells, [2, 1, 0]), cellPlaces: blockOf(coverage.places, [1, 0, -1]) }
    : {};
}

/** Blocks of an image and the program that draws them, each replaced only when it must be. */
export class BlockProgram {
  readonly #device: Device;
  readonly #group: Group;
  readonly #textures = new Map<string, BlockTexture>();
  #built?: { shaders: Shaders; program: Program };

  constructor(device: Device, group: Group) {
    this.#device = device;
    this.#group = group;
  }

  /** The program, with the blocks uploaded and the look applied. */
  prepare(blocks: Blocks, look: Look, shadersOf: (dtype: DType) => Shaders): Program {
    for (const [name, texture] of this.#textures)
      if (!blocks[name] && this.#textures.delete(name)) texture.release();
    for (const [name, block] of Object.entries(blocks)) {
      if (block)
        this.#textures.set(name, BlockTexture.exchange(this.#device, this.#textures.get(name), block));
    }
    const { dtype } = this.#textures.get('values')!;
    const shaders = shadersOf(dtype);
    if (!this.#built || !isEqual(this.#built.shaders, shaders)) {
      const program = this.#group.createProgram(compose(shaders), this.#device.square);
      this.#built?.program.dispose();
      this.#built = { shaders, program };
    }
    const { program } = this.#built;
    for (const [name, block] of this.#textures) {
      block.update();
      program.set(name, block.texture);
    }
    applyLook(program, look, dtype);
    return program;
  }

  dispose(): void {
    this.#built?.program.dispose();
    for (const texture of this.#textures.values()) texture.release();
  }
}
