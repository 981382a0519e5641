import { parseAxes } from '../array/axes.ts';
import { about, MicrovisError, mismatch } from '../error.ts';
import { field, type Options } from '../model/field.ts';
import { isPlainObject } from '../model/json.ts';
import { Model, type State } from '../model/model.ts';
import { boolean, choice, number, parsed, position } from '../model/types.ts';
import { checkNames } from '../names.ts';
import type { Pair } from '../space/position.ts';
import type { ViewContext } from '../view/view-context.ts';
import { type Edges, fit } from './fit.ts';
import { type LinkOptions, link } from './link.ts';

const cameraTypes = ['panzoom', 'turntable', 'arcball', 'fly'] as const;
export type CameraType = (typeof cameraTypes)[number];

const angle = (limit: number) => number({ softMin: -limit, softMax: limit, step: 1 });
const flip = parsed((given: readonly string[]): readonly string[] => parseAxes(given), { control: 'text' });
const up = parsed(
  (given: string) => {
    if (typeof given === 'string' && /^[+-]?[^+-]/.test(given)) return given;
    throw mismatch(given, "'auto', or an axis with its sign, such as '+z'");
  },
  { control: 'text' },
);

const flags = { drawn: 'frame', undone: false } as const;
const unseen = { drawn: false, undone: false } as const;
const fields = {
  type: field(choice(cameraTypes), 'panzoom', 'What the gestures do.', unseen),
  center: field(position, {}, 'The point in the middle of the view, in world units.', flags),
  zoom: field(number({ above: 0 }), 1, 'CSS px for one world unit, at the centre.', flags),
  aspect: field(number({ above: 0 }), 1, 'The vertical zoom divided by the horizontal.', flags),
  lockAspect: field(boolean, true, 'Off, fitting and dragging zoom each axis of a 2D view by itself.', flags),
  autoFit: field(
    boolean,
    true,
    'Keeps the content fitted. Setting the centre or the zoom turns it off.',
    flags,
  ),
  azimuth: field(angle(180), 0, 'In 3D: degrees that the camera has gone around to the right.', flags),
  elevation: field(angle(90), 0, 'In 3D: degrees that the camera has risen.', flags),
  roll: field(angle(180), 0, 'In 3D: degrees that the picture is turned clockwise.', flags),
  fov: field(
    number({ min: 0, max: 170, step: 1 }),
    0,
    'In 3D: the vertical field of view, in degrees. 0 is orthographic.',
    flags,
  ),
  eyeOffset: field(
    number({ min: -30, max: 30 }),
    0,
    'In 3D: degrees that the eye is moved to the right, for one half of a stereo pair.',
    flags,
  ),
  up: field(up, 'auto', "In 3D: the direction that is up, such as '+z'. 'auto' is the 2D view's.", flags),
  flip: field(flip, [], "The axes that are drawn the other way. ['y'] puts y up.", flags),
  interactive: field(boolean, true, 'Whether gestures move it.', unseen),
};

export type CameraOptions = Options<typeof fields>;

/** A fly camera cannot get nearer to anything without perspective. */
const FLYING_FOV = 60;

/**
 * Where a view looks from.
 *
 * @example
 * view.camera.set({ center: { x: 120, y: 80 }, zoom: 4 });
 */
export class Camera extends Model.with('Camera', fields) {
  /** @internal */
  context?: ViewContext;
  /** @internal Settles each linked camera, whose fit may be about to move this one. */
  readonly leaders = new Set<() => void>();
  /** @internal Other axes that must also fit, so that views which show them can share one zoom. */
  alsoFits: readonly (readonly string[])[] = [];
  /** A fit needs a size and some content. Until there are both, the zoom and any range that was set stay open. */
  #hasZoom = false;
  #openRange?: Edges;
  #home: CameraOptions = {};
  #last3dType: CameraType = 'turntable';

  constructor(options?: CameraOptions) {
    super(options);
    const { azimuth, elevation, roll, aspect } = this;
    this.#home = { azimuth, elevation, roll, aspect, autoFit: true };
    if (options) this.set({ ...options, fov: options.fov ?? (this.type === 'fly' ? FLYING_FOV : 0) });
  }

  /** Fits the content again, from the angles that the camera was made with. */
  reset(): void {
    this.set(this.#home);
  }

  /** Shows a box, given as `{ x: [from, to] }` in world units. An axis that is left out is centred. */
  setRange(range: Readonly<Record<string, Pair>>): void {
    about('Camera.setRange', () => {
      const { context } = this;
      if (!context) throw new MicrovisError('invalid-value', 'the camera belongs to no view.');
      const isRange = (pair: Pair): boolean =>
        Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite) && pair[0] < pair[1];
      if (!isPlainObject(range) || !Object.values(range).every(isRange)) {
        throw mismatch(range, 'rising pairs by axis name, such as { x: [0, 100] }');
      }
      checkNames('displayed axis', Object.keys(range), context.displayed());
      const given = Object.entries(range).map(([axis, [start, end]]) => [axis, { start, end }]);
      // With the aspect locked, an axis that was left out must not hold the zoom back.
      const others = Object.entries(context.extent()).map(([axis, { start, end }]) => {
        const middle = (start + end) / 2;
        return [axis, this.lockAspect && given.length > 0 ? { start: middle, end: middle } : { start, end }];
      });
      const edges = Object.fromEntries([...others, ...given]);
      this.set(fit(this, edges, context.displayed(), context.size()));
      if (context.size().includes(0)) this.#openRange = edges;
    });
  }

  /** Makes `other` like this camera, and keeps the two alike. Returns the function that ends the link. */
  link(other: Camera, options: LinkOptions = {}): () => void {
    if (other instanceof Camera && other !== this) return link(this, other, options);
    throw new MicrovisError('invalid-value', 'Camera.link: it needs another Camera.');
  }

  /** @internal Takes on the content and the size of the view. */
  follow(context: ViewContext): void {
    const [extent, size] = [context.extent(), context.size()];
    const fits = [context.displayed(), ...this.alsoFits].map((displayed) =>
      fit(this, this.#openRange ?? extent, displayed, size),
    );
    const isOpen = this.autoFit || this.#openRange !== undefined;
    const middle = Object.entries(extent).map(([axis, { start, end }]) => [axis, (start + end) / 2] as const);
    const center = {
      ...fits[0]!.center,
      ...Object.fromEntries(middle.filter(([axis]) => this.alsoFits.flat().includes(axis))),
    };
    const scale = { zoom: Math.min(...fits.map(({ zoom }) => zoom)), aspect: fits[0]!.aspect };
    const needsScale = isOpen || !this.#hasZoom;
    if (!size.includes(0) && middle.length > 0) [this.#hasZoom, this.#openRange] = [true, undefined];
    this.assign({ center: isOpen ? center : { ...center, ...this.center }, ...(needsScale && scale) });
  }

  /** @internal Changes to gestures that suit a view of two or three axes. */
  suit(axisCount: number): void {
    if (this.type !== 'panzoom') this.#last3dType = this.type;
    this.assign({ type: axisCount === 2 ? 'panzoom' : this.#last3dType });
  }

  /** @internal */
  protected override complete(values: State): State {
    const given = values as Partial<Camera['state']>;
    const { center, flip, up, fov, type } = this.state;
    const known = Object.keys(this.context?.extent() ?? {});
    const check = (name: string, axes: readonly string[], kept: readonly string[]): void => {
      const allowed = [...kept, ...'zyx'];
      const unknown = known.length > 0 ? axes.filter((axis) => !allowed.includes(axis)) : [];
      about(`Camera.${name}`, () => checkNames('axis', unknown, known));
    };
    check('center', Object.keys(given.center ?? {}), Object.keys(center));
    check('flip', given.flip ?? [], flip);
    if (given.up && given.up !== up) check('up', [given.up.replace(/^[+-]/, '')], ['auto']);
    this.#hasZoom ||= given.zoom !== undefined;
    if (given.center || given.zoom || given.autoFit) this.#openRange = undefined;
    return {
      ...((given.center || given.zoom) && { autoFit: false }),
      ...(given.type === 'fly' && type !== 'fly' && fov === 0 && { fov: FLYING_FOV }),
      ...given,
      center: { ...center, ...given.center },
    };
  }

  /** @internal */
  protected override settle(): void {
    this.context?.settle();
    for (const settle of this.leaders) settle();
  }

  /** @internal */
  protected override above(): Model[] {
    return this.context ? [this.context.model] : [];
  }
}
