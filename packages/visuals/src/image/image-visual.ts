import {
  type Adaptor,
  Colormap,
  type ColormapInput,
  fullAlpha,
  type Image,
  type Limits,
  Memo,
  MicrovisError,
  type NDArray,
  sampleCount,
  sliceGrid,
} from '@microvis/core';
import type { Frame, Inherited, Workshop } from '../node/frame.ts';
import { type Drawing, NodeVisual } from '../node/node-visual.ts';
import { ColormapTexture } from './colormap-texture.ts';
import type { Look } from './look.ts';
import { PlaneDrawer } from './plane-drawer.ts';

/** How an Image looks. Every setter has been called before the first frame. */
export class ImageVisual extends NodeVisual implements Adaptor<Image> {
  readonly #colormap: ColormapTexture;
  readonly #plane: PlaneDrawer;
  readonly #fullAlpha = new Memo<number>();
  #data!: NDArray;
  #axes!: readonly string[];
  #cmap!: Colormap;
  #clim!: Limits;
  #gamma!: number;
  #interpolation!: Image['interpolation'];

  constructor(workshop: Workshop) {
    super(workshop);
    this.#colormap = new ColormapTexture(workshop.device);
    this.#plane = new PlaneDrawer(workshop.device, this.group);
  }

  override prepare(frame: Frame, { toWorld }: Inherited): Drawing | undefined {
    const look = this.#look();
    const slice = sliceGrid(look.grid, toWorld, frame);
    if (!slice) return undefined;
    if (slice.kind !== 'plane') throw new MicrovisError('unsupported', 'Image: volumes cannot be drawn yet.');
    return { programs: this.#plane.prepare(frame, slice, look), isSurface: true, hasUnderlay: true };
  }

  _vis_set_data(data: NDArray): void {
    this.#data = data;
  }

  _vis_set_axes(axes: readonly string[]): void {
    this.#axes = axes;
  }

  _vis_set_cmap(cmap: ColormapInput): void {
    this.#cmap = Colormap.from(cmap);
  }

  _vis_set_clim(clim: Limits): void {
    this.#clim = clim;
  }

  _vis_set_gamma(gamma: number): void {
    this.#gamma = gamma;
  }

  _vis_set_interpolation(interpolation: Image['interpolation']): void {
    this.#interpolation = interpolation;
  }

  override _vis_close(): void {
    this.#plane.dispose();
    this.#colormap.dispose();
    super._vis_close();
  }

  #look(): Look {
    const grid = { data: this.#data, axes: this.#axes };
    const hasAlpha = sampleCount(grid) % 2 === 0;
    const full = hasAlpha
      ? this.#fullAlpha.get([grid.data, grid.data.version, grid.axes], () => fullAlpha(grid))
      : 1;
    this.#colormap.show(this.#cmap);
    return {
      grid,
      clim: this.#clim,
      alphaLimits: [0, full],
      gamma: this.#gamma,
      colormap: this.#colormap,
      interpolation: this.#interpolation,
    };
  }
}
