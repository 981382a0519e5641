import {
  type Adaptor,
  Colormap,
  type ColormapInput,
  canBeSeenThrough,
  fullAlpha,
  type Image,
  type Limits,
  loadVolumePicking,
  Memo,
  type NDArray,
  sampleCount,
  sliceGrid,
  type VolumeLook,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import { Lazy } from '../lazy.ts';
import type { Frame, Inherited, Workshop } from '../node/frame.ts';
import { type Drawing, NodeVisual } from '../node/node-visual.ts';
import { ColormapTexture } from './colormap-texture.ts';
import type { Drawer, Look } from './look.ts';
import { PartFinder } from './part-finder.ts';
import { PlaneDrawer } from './plane-drawer.ts';

const volumes = new Lazy('volumes', async () => {
  // Pointer events say at once what they hit, so what is drawn must be ready to be picked.
  const [module] = await Promise.all([import('../volume/volume-drawer.ts'), loadVolumePicking()]);
  return module;
});

/** How an Image looks. Every setter has been called before the first frame. */
export class ImageVisual extends NodeVisual implements Adaptor<Image> {
  readonly #device: Device;
  readonly #colormap: ColormapTexture;
  readonly #fullAlpha = new Memo<number>();
  readonly #volume = {} as VolumeLook;
  readonly #finder: PartFinder;
  #drawer?: Drawer;
  #data!: NDArray;
  #axes!: readonly string[];
  #cmap!: Colormap;
  #clim!: Limits;
  #gamma!: number;
  #interpolation!: Image['interpolation'];

  constructor(workshop: Workshop) {
    super(workshop);
    this.#device = workshop.device;
    this.#finder = new PartFinder(workshop.device);
    this.#colormap = new ColormapTexture(workshop.device);
  }

  override prepare(frame: Frame, { toWorld, hooks }: Inherited): Drawing | undefined {
    const look = { ...this.#look(), hooks };
    const slice = sliceGrid(look.grid, toWorld, frame);
    if (!slice) {
      this.#finder.pause();
      return undefined;
    }
    const Kind = slice.kind === 'plane' ? PlaneDrawer : volumes.get(frame)?.VolumeDrawer;
    const part = this.#finder.find(frame, slice, look);
    if (!Kind || !part) return undefined;
    if (!(this.#drawer instanceof Kind)) {
      this.#drawer?.dispose();
      this.#drawer = new Kind(this.#device, this.group);
    }
    const drawing = this.#drawer.prepare(frame, part, look);
    return drawing && { ...drawing, hasUnderlay: true };
  }

  override rest(): void {
    this.#finder.pause();
  }

  _vis_set_data(data: NDArray): void {
    this.#data = data;
    this.#finder.expect(data.isLazy);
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

  _vis_set_rendering(rendering: VolumeLook['rendering']): void {
    this.#volume.rendering = rendering;
  }

  _vis_set_iso_threshold(isoThreshold: number): void {
    this.#volume.isoThreshold = isoThreshold;
  }

  _vis_set_attenuation(attenuation: number): void {
    this.#volume.attenuation = attenuation;
  }

  _vis_set_density(density: number): void {
    this.#volume.density = density;
  }

  _vis_set_opacity_curve(opacityCurve: VolumeLook['opacityCurve']): void {
    this.#volume.opacityCurve = opacityCurve;
  }

  _vis_set_plane(plane: VolumeLook['plane']): void {
    this.#volume.plane = plane;
  }

  _vis_set_clipping_planes(clippingPlanes: VolumeLook['clippingPlanes']): void {
    this.#volume.clippingPlanes = clippingPlanes;
  }

  _vis_set_step_size(stepSize: number): void {
    this.#volume.stepSize = stepSize;
  }

  override _vis_close(): void {
    this.#finder.expect(false);
    this.#drawer?.dispose();
    this.#colormap.dispose();
    super._vis_close();
  }

  #look(): Omit<Look, 'hooks'> {
    const grid = { data: this.#data, axes: this.#axes };
    const full = this.#fullAlpha.get([grid.data, grid.data.version, grid.axes], () =>
      sampleCount(grid) % 2 === 0 ? fullAlpha(grid) : 1,
    );
    this.#colormap.show(this.#cmap);
    return {
      grid,
      clim: this.#clim,
      alphaLimits: [0, full],
      hasAlpha: canBeSeenThrough(grid, this.#cmap),
      gamma: this.#gamma,
      colormap: this.#colormap,
      interpolation: this.#interpolation,
      volume: this.#volume,
    };
  }
}
