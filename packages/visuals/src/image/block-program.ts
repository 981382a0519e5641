import { type DType, isEqual } from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Group, Program } from '../engine/engine.ts';
import { compose, type Shaders } from '../shaders/compose.ts';
import { type Block, BlockTexture } from './block-texture.ts';
import { applyLook, type Look } from './look.ts';

/** One block of an image and the program that draws it, each replaced only when it must be. */
export class BlockProgram {
  readonly #device: Device;
  readonly #group: Group;
  #block?: BlockTexture;
  #built?: { shaders: Shaders; program: Program };

  constructor(device: Device, group: Group) {
    this.#device = device;
    this.#group = group;
  }

  /** The program, with the block uploaded and the look applied. */
  prepare(block: Block, look: Look, shadersOf: (dtype: DType) => Shaders): Program {
    this.#block = BlockTexture.exchange(this.#device, this.#block, block);
    const shaders = shadersOf(this.#block.dtype);
    if (!this.#built || !isEqual(this.#built.shaders, shaders)) {
      const program = this.#group.createProgram(compose(shaders), this.#device.square);
      this.#built?.program.dispose();
      this.#built = { shaders, program };
    }
    this.#block.update();
    applyLook(this.#built.program, look, this.#block);
    return this.#built.program;
  }

  dispose(): void {
    this.#built?.program.dispose();
    this.#block?.release();
  }
}
