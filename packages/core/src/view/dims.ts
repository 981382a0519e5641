import { type AxesInput, orderAxes, parseAxes } from '../array/axes.ts';
import { about, mismatch } from '../error.ts';
import type { Events } from '../model/emitter.ts';
import { enqueue } from '../model/event-queue.ts';
import { field, type Options } from '../model/field.ts';
import { isEqual } from '../model/json.ts';
import { Model, type State, type Typed } from '../model/model.ts';
import { choice, parsed, position } from '../model/types.ts';
import { checkNames, unknownName } from '../names.ts';
import type { Extent, Span } from '../space/extent.ts';
import { type Position, parsePosition } from '../space/position.ts';
import type { ViewContext } from './view-context.ts';

export const projections = ['max', 'min', 'mean', 'sum'] as const;
export type Projection = (typeof projections)[number];

const displayed = parsed(
  (given: AxesInput): readonly string[] => {
    const axes = parseAxes(given);
    if (axes.length !== 2 && axes.length !== 3) throw mismatch(given, 'two or three axis names');
    return axes;
  },
  { control: 'text' },
);

const thickness = parsed(
  (given: Position) => {
    if (Object.values(parsePosition(given)).some((size) => size < 0))
      throw mismatch(given, 'sizes of at least 0');
    return given;
  },
  { control: 'position' },
);

const flags = { drawn: 'frame', undone: false } as const;
const fields = {
  displayed: field(displayed, ['y', 'x'], 'The two or three axes on screen. The last is horizontal.', flags),
  point: field(position, {}, 'Where the other axes are cut, in world units.', flags),
  thickness: field(
    thickness,
    {},
    'The depth of the slab around the point, in world units. 0 is one plane.',
    flags,
  ),
  projection: field(choice(projections), 'max', 'How the planes of a slab are combined.', flags),
};

export type DimsOptions = Options<typeof fields>;

/** The stops of one slider, in world units. `max` is the last sample, and is included. */
export interface AxisRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly count: number;
}

/**
 * Which axes a view displays, and where it cuts the others.
 *
 * @example
 * view.dims.setStep('z', 10);
 * view.dims.displayed = ['z', 'x'];
 */
export class Dims extends Model.with('Dims', fields) {
  /** @internal */
  static otherEvents = [...Model.otherEvents, 'ranges'];

  /** `'ranges'` fires when the axes of the scene, or their ranges, change. */
  declare readonly events: Model['events'] & Typed<typeof fields>['events'] & Events<{ ranges: () => void }>;

  /** @internal */
  context?: ViewContext;
  /** What the user has not chosen follows the scene. */
  readonly #chosen = { displayed: false, axes: new Set<string>() };
  #extent: Extent = {};

  constructor(options?: DimsOptions) {
    super(options);
    this.#choose(options ?? {});
  }

  /** The two or three axes on screen. The last is horizontal. */
  override get displayed(): readonly string[] {
    return this.state.displayed;
  }

  override set displayed(displayed: AxesInput) {
    this.set({ displayed });
  }

  /** Every axis that some node of the scene has, slowest first. */
  get axes(): readonly string[] {
    this.settle();
    return orderAxes(Object.keys(this.#extent));
  }

  /** The name of the world unit, for the axes whose data states one. */
  get units(): Readonly<Record<string, string>> {
    this.settle();
    return Object.fromEntries(
      Object.entries(this.#extent).flatMap(([axis, { unit }]) => (unit ? [[axis, unit]] : [])),
    );
  }

  /** The stops along `axis`, over all the nodes of the scene. */
  range(axis: string): AxisRange {
    about('Dims.range', () => checkNames('axis', [axis], this.axes));
    return rangeOf(this.#extent[axis]!);
  }

  /** The stop that is nearest to the point, counted from 0. */
  getStep(axis: string): number {
    const { min, step, count } = this.range(axis);
    return Math.min(count - 1, Math.max(0, Math.round((this.point[axis]! - min) / step)));
  }

  /** Moves the point to one of the stops along `axis`, counted from 0. */
  setStep(axis: string, index: number): void {
    const { min, max, step } = about('Dims.setStep', () => {
      if (!this.axes.includes(axis)) throw unknownName('axis', axis, this.axes);
      const range = this.range(axis);
      if (Number.isInteger(index) && index >= 0 && index < range.count) return range;
      throw mismatch(index, `a step of '${axis}' from 0 to ${range.count - 1}`);
    });
    this.point = { [axis]: Math.min(max, min + index * step) };
  }

  /** @internal Takes on the ranges of the scene. */
  follow(extent: Extent): void {
    const before = this.#extent;
    this.#extent = extent;
    if (!isEqual(before, extent)) enqueue(() => this.emit('ranges'));
    const point = Object.fromEntries(
      Object.entries(this.point).filter(([axis]) => this.#chosen.axes.has(axis)),
    );
    for (const [axis, span] of Object.entries(extent)) {
      const { min, max, step, count } = rangeOf(span);
      const chosen = point[axis];
      if (chosen === undefined) point[axis] = axis === 'z' ? min + Math.floor((count - 1) / 2) * step : min;
      // New data that ends short of the point would otherwise show nothing.
      else if (!isEqual(before[axis], span) && (chosen < span.start || chosen >= span.end)) {
        point[axis] = chosen < span.start ? min : max;
      }
    }
    this.assign({ point, displayed: this.#chosen.displayed ? this.displayed : defaultDisplayed(this.axes) });
  }

  /** @internal */
  protected override complete(values: State): State {
    const given = values as Partial<Dims['state']>;
    const { point, thickness, displayed } = this.state;
    const check = (name: string, axes: readonly string[], kept: readonly string[]): void => {
      // Before the first node arrives there is nothing to hold a name against.
      const unknown = this.axes.length > 0 ? axes.filter((axis) => !kept.includes(axis)) : [];
      about(`Dims.${name}`, () => checkNames('axis', unknown, this.axes));
    };
    check('displayed', given.displayed ?? [], displayed);
    check('point', Object.keys(given.point ?? {}), Object.keys(point));
    check('thickness', Object.keys(given.thickness ?? {}), Object.keys(thickness));
    this.#choose(given);
    return { ...given, point: { ...point, ...given.point }, thickness: { ...thickness, ...given.thickness } };
  }

  /** @internal */
  protected override settle(): void {
    this.context?.settle();
  }

  /** @internal */
  protected override above(): Model[] {
    return this.context ? [this.context.model] : [];
  }

  #choose({ displayed, point }: DimsOptions): void {
    this.#chosen.displayed ||= displayed !== undefined;
    for (const axis of Object.keys(point ?? {})) this.#chosen.axes.add(axis);
  }
}

/** Axes that were chosen before the first node arrived can be checked only later. A flat scene can be seen in 3D. */
export function checkDisplayed({
  displayed,
  extent,
}: {
  displayed: readonly string[];
  extent: Extent;
}): void {
  const known = orderAxes(Object.keys(extent));
  const named = displayed.filter((axis) => ![...'zyx'].includes(axis));
  if (known.length > 0) about('Dims.displayed', () => checkNames('axis', named, known));
}

function rangeOf({ min, max, step }: Span): AxisRange {
  return { min, max, step, count: Math.round((max - min) / step) + 1 };
}

function defaultDisplayed(axes: readonly string[]): readonly string[] {
  const unconventional = axes.filter((axis) => ![...'tcz'].includes(axis));
  const candidates = unconventional.length >= 2 ? unconventional : axes;
  return candidates.length >= 2 ? candidates.slice(-2) : ['y', 'x'];
}
