import {
  type ArrayWatcher,
  blockType,
  type DType,
  enclose,
  type Grid,
  intersect,
  isEqual,
  isSlab,
  type NDArray,
  type Projection,
  type Region,
  readBlock,
  SAMPLES,
  sampleCount,
  type Vector,
  vector,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { Texture, TextureSpec } from '../engine/engine.ts';
import { asTexels, stored } from './storage.ts';

/** A part of an array, and how to lay it out in a texture. The samples of a pixel lie side by side along x. */
export interface Block {
  readonly grid: Grid;
  /** The array's axes that x, y and z run along, or −1. */
  readonly axes: Vector;
  readonly region: Region;
  readonly projection: Projection;
  readonly is3d: boolean;
}

/** Past this many separate edits between two frames, one upload of the box around them is quicker. */
const MOST_PATCHES = 32;

const shared = new WeakMap<Device, WeakMap<NDArray, Map<string, BlockTexture>>>();

/** A block on the GPU. All the views that show it share one, and it follows edits of its array. */
export class BlockTexture {
  readonly texture: Texture;
  readonly dtype: DType;
  readonly #block: Block;
  readonly #spec: TextureSpec;
  readonly #unlist: () => void;
  #users = 1;
  #dirty: Region[];

  readonly #watcher: ArrayWatcher = ({ region }) => {
    const { axes, region: whole } = this.#block;
    const touched = intersect(region, whole);
    if (!touched) return;
    // A texel depends on all the planes of a slab.
    const widened = (side: 'start' | 'stop'): number[] =>
      touched[side].map((index, axis) => (axes.includes(axis) ? index : whole[side][axis]!));
    this.#dirty.push({ start: widened('start'), stop: widened('stop') });
    if (this.#dirty.length > MOST_PATCHES) this.#dirty = [this.#dirty.reduce(enclose)];
  };

  /** Gives up `previous`, unless this throws, for the texture of `block`. Call `release` when done with that. */
  static exchange(device: Device, previous: BlockTexture | undefined, block: Block): BlockTexture {
    const byArray = shared.get(device) ?? new WeakMap<NDArray, Map<string, BlockTexture>>();
    const byKey = byArray.get(block.grid.data) ?? new Map<string, BlockTexture>();
    shared.set(device, byArray.set(block.grid.data, byKey));
    const key = JSON.stringify([
      block.axes,
      block.region,
      isSlab(block.grid.axes, block.axes, block.region) && block.projection,
      block.is3d,
      block.grid.axes.indexOf(SAMPLES),
    ]);

    let next = byKey.get(key);
    if (next) {
      next.#users++;
      previous?.release();
    } else {
      const spec = specOf(block);
      // Stepping through a stack refills one texture.
      const canRefill = previous && previous.#users === 1 && isEqual(previous.#spec, spec);
      const texture = canRefill ? previous.texture : device.createTexture(spec);
      if (canRefill) previous.#unlist();
      else previous?.release();
      next = new BlockTexture(block, spec, texture, () => byKey.delete(key));
      byKey.set(key, next);
    }
    return next;
  }

  private constructor(block: Block, spec: TextureSpec, texture: Texture, forget: () => void) {
    const { grid, axes, region, projection } = block;
    this.texture = texture;
    this.dtype = blockType(grid, axes, region, projection);
    this.#block = block;
    this.#spec = spec;
    this.#dirty = [region];
    grid.data.watchers.add(this.#watcher);
    this.#unlist = () => {
      grid.data.watchers.delete(this.#watcher);
      forget();
    };
  }

  /** Uploads what has changed. */
  update(): void {
    const { grid, axes, region: whole, projection } = this.#block;
    for (const patch of this.#dirty) {
      const offset = inTexels(this.#block, (axis) => patch.start[axis]! - whole.start[axis]!, 0);
      this.texture.write(
        asTexels(readBlock(grid, axes, patch, projection)),
        offset,
        sizeOf(this.#block, patch),
      );
    }
    this.#dirty = [];
  }

  release(): void {
    if (--this.#users > 0) return;
    this.#unlist();
    this.texture.dispose();
  }
}

function inTexels({ grid, axes }: Block, along: (axis: number) => number, absent: number): Vector {
  return vector((i) => (axes[i] < 0 ? absent : along(axes[i])) * (i === 0 ? sampleCount(grid) : 1));
}

function sizeOf(block: Block, { start, stop }: Region): Vector {
  return inTexels(block, (axis) => stop[axis]! - start[axis]!, 1);
}

function specOf(block: Block): TextureSpec {
  const { format } = stored[blockType(block.grid, block.axes, block.region, block.projection)];
  const size = sizeOf(block, block.region);
  return {
    format,
    size: block.is3d ? size : [size[0], size[1]],
    filter: format === 'r8' ? 'linear' : 'nearest',
  };
}
