import { SAMPLES } from '../array/axes.ts';
import { type Elements, finiteRange } from '../array/statistics.ts';
import { field, type Options } from '../model/field.ts';
import { Memo } from '../model/memo.ts';
import type { State } from '../model/model.ts';
import { choice, colormap, number, parsed } from '../model/types.ts';
import { DataNode, type DataNodeOptions } from '../nodes/data-node.ts';
import { type Extent, gridSpan } from '../space/extent.ts';
import type { Position } from '../space/position.ts';
import type { Transform } from '../space/transform.ts';
import type { Hit, Probe } from '../view/pick.ts';
import { volumeFields } from '../volume/volume-fields.ts';
import { checkAxisNames } from './check-axes.ts';
import { type Limits, parseClim, resolveClim, usableLimits } from './clim.ts';
import { hitImage } from './hit-image.ts';
import { checkImage, colorValues, knownValues } from './samples.ts';

const fields = {
  cmap: field(colormap, 'gray', 'The colours that values are looked up in. RGB images do not use it.'),
  clim: field(
    parsed(parseClim, { control: 'limits' }),
    'auto',
    'Contrast limits: the values at the two ends of the colormap.',
    { dataField: true },
  ),
  gamma: field(
    number({ above: 0, softMin: 0.1, softMax: 3 }),
    1,
    'The power that values are raised to, after the limits. Below 1 brightens.',
  ),
  interpolation: field(
    choice(['nearest', 'linear', 'bicubic']),
    'nearest',
    'How values between pixels are found. In a volume, bicubic is linear.',
  ),
  ...volumeFields,
};

export type ImageOptions = DataNodeOptions & Options<typeof fields>;

/**
 * An array shown as a picture: grey values through a colormap, or RGB. A view of three axes shows it as a volume.
 *
 * @example
 * view.add(new Image({ data, cmap: 'viridis', clim: { pmin: 1, pmax: 99 } }));
 */
export class Image extends DataNode.with('Image', fields) {
  readonly #extent = new Memo<Limits>();
  readonly #limits = new Memo<Limits>();
  readonly #scale = new Memo<Position>();

  /** The limits in use, in the units of the data. */
  get climApplied(): Limits {
    const { clim, data, axes } = this;
    return this.#limits.get([clim, data, data.version, axes], () =>
      Object.freeze(
        resolveClim(
          clim,
          () => this.#colorValues(),
          () => this.climExtent,
        ),
      ),
    );
  }

  /** The value at the surface that `'iso'` draws, in the units of the data. */
  get isoThresholdApplied(): number {
    return this.isoThreshold ?? this.climApplied[0] / 2 + this.climApplied[1] / 2;
  }

  /** @internal Where the slider of the threshold ends. */
  get isoThresholdExtent(): Limits {
    return this.climExtent;
  }

  /** @internal What `'auto'` stands for, and where the slider of the limits ends. */
  get climExtent(): Limits {
    const { data, axes } = this;
    if (data.dtype === 'uint8') return [0, 255];
    return this.#extent.get([data, data.version, axes], () => usableLimits(finiteRange(this.#colorValues())));
  }

  /** @internal */
  override hit(probe: Probe, toWorld: Transform): Hit | undefined {
    return hitImage(this, probe, toWorld);
  }

  protected override validate(next: State): void {
    const state = next as Image['state'];
    const axes = state.axes ?? state.data.axes;
    checkImage(this.typeName, { data: state.data, axes });
    checkAxisNames(this.typeName, state, axes);
  }

  /** @internal */
  protected override ownExtent(): Extent {
    const { data, axes } = this;
    const units = data.unitsAs(axes);
    const spans = axes.map((axis, i) => [axis, { ...gridSpan(data.shape[i]!), unit: units[axis] }] as const);
    return Object.fromEntries(spans.filter(([axis]) => axis !== SAMPLES));
  }

  /** @internal */
  protected override get ownScale(): Position {
    return this.#scale.get([this.data, this.axes], () => this.data.scaleAs(this.axes));
  }

  #colorValues(): Elements {
    return colorValues(knownValues(this));
  }
}
