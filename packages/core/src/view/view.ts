import { Camera, type CameraOptions } from '../camera/camera.ts';
import type { Stance } from '../camera/moves.ts';
import { type Viewpoint, viewpointOf } from '../camera/viewpoint.ts';
import type { Canvas } from '../canvas/canvas.ts';
import { about, mismatch } from '../error.ts';
import { Image, type ImageOptions } from '../image/image.ts';
import { bindDrag, bindKey, type DragHandler, type KeyHandler } from '../input/bindings.ts';
import { INPUT_EVENTS, type InputEvents } from '../input/events.ts';
import { lock } from '../lock.ts';
import type { Events } from '../model/emitter.ts';
import { batch } from '../model/event-queue.ts';
import { field, type Options } from '../model/field.ts';
import { isPlainObject } from '../model/json.ts';
import { Memo } from '../model/memo.ts';
import { type Edit, Model, type Typed } from '../model/model.ts';
import { boolean, color, number, parsed } from '../model/types.ts';
import type { Node } from '../nodes/node.ts';
import { Scene } from '../nodes/scene.ts';
import { overlayFields } from '../overlays/overlay-fields.ts';
import type { Extent } from '../space/extent.ts';
import type { Pair } from '../space/position.ts';
import { Transform } from '../space/transform.ts';
import type { DataInput } from '../stream/lazy-array.ts';
import { Dims, type DimsOptions } from './dims.ts';
import {
  type Box,
  contains,
  type Length,
  layOut,
  parsePlace,
  parseSides,
  parseSize,
  type Screen,
} from './layout.ts';
import type { ViewContext } from './view-context.ts';

const asText = { control: 'text' } as const;
const sides = parsed(parseSides, asText);
const size = parsed(parseSize<readonly [Length | 'auto', Length | 'auto']>, asText);

const laidOut = { drawn: 'frame' } as const;
const fields = {
  position: field(
    parsed(parsePlace, asText),
    [0, 0],
    "Its top left corner on the canvas, in px or as in '50%'.",
    laidOut,
  ),
  size: field(
    size,
    ['auto', 'auto'],
    "Width and height with the margin. 'auto' reaches the far edge.",
    laidOut,
  ),
  margin: field(sides, 0, 'Empty px outside the border.', laidOut),
  borderWidth: field(sides, 0, 'Width of the border, in px.', laidOut),
  borderColor: field(color, 'gray', 'Colour of the border.'),
  padding: field(sides, 0, 'Px of background between the border and the picture.', laidOut),
  backgroundColor: field(color, 'transparent', 'Colour behind the scene.'),
  visible: field(boolean, true, 'Whether it is drawn.', laidOut),
  anaglyph: field(
    number({ min: 0, max: 30, softMax: 10 }),
    0,
    'In 3D: degrees between the eyes of a red and cyan stereo picture. 0 is off.',
  ),
  ...overlayFields,
};

export type ViewOptions = Options<typeof fields> & {
  /** A scene to share with other views. By default it gets a new one. */
  scene?: Scene;
  camera?: CameraOptions;
  dims?: DimsOptions;
};

/** The size of a canvas that has nothing to follow. */
export const DEFAULT_SCREEN: Screen = { width: 500, height: 500, pixelRatio: 1 };

/** The fields of a node that can change how far the scene reaches. */
const GEOMETRY = ['children', 'transform', 'data', 'axes'];

/**
 * A rectangle of a canvas that shows a scene through a camera.
 *
 * @example
 * canvas.addView({ position: ['50%', 0], borderWidth: 1 }).addImage(data);
 */
export class View extends Model.with('View', fields) {
  /** @internal */
  static otherEvents = [...Model.otherEvents, 'scene', ...INPUT_EVENTS];

  declare readonly events: Model['events'] & Typed<typeof fields>['events'] & Events<InputEvents>;

  readonly camera: Camera;
  readonly dims: Dims;
  /** @internal */
  canvas?: Canvas;

  readonly #box = new Memo<Box>();
  readonly #viewpoint = new Memo<Viewpoint>();
  #scene: Scene;
  #hover?: Pair;
  #extent?: Extent;
  #axisCount: number;
  #isStale = true;
  #isSettling = false;
  readonly #context: ViewContext = {
    model: this,
    settle: () => this.settleParts(),
    extent: () => (this.#extent ??= this.#scene.extent(new Transform())),
    displayed: () => this.dims.displayed,
    isLoading: () => this.canvas?.isLoading ?? false,
    size: () => this.contentSize,
  };

  constructor({ scene = new Scene(), camera, dims, ...options }: ViewOptions = {}) {
    super(options);
    this.#scene = checkScene(scene);
    this.camera = new Camera(camera);
    this.dims = new Dims(dims);
    lock(this, ['camera', 'dims']);
    this.#axisCount = camera?.type ? this.dims.displayed.length : 2;
    this.camera.context = this.#context;
    this.dims.context = this.#context;
    scene.views.add(this);
    this.observe((edit) => this.#notice(edit));
  }

  /** The nodes that it shows. Several views can have the same scene. */
  get scene(): Scene {
    return this.#scene;
  }

  set scene(scene: Scene) {
    const old = this.#scene;
    if (checkScene(scene) === old) return;
    old.views.delete(this);
    scene.views.add(this);
    this.#scene = scene;
    batch(() => this.publish({ source: this, field: 'scene', value: scene, old }));
  }

  /** The engine's own Scene, once the view has been drawn. */
  get native(): unknown {
    return this.canvas?.nativeOf(this);
  }

  /** Adds a node to the scene, and returns it. */
  add<T extends Node>(node: T): T {
    return this.#scene.add(node);
  }

  /** Adds an Image of `data` to the scene, and returns it. */
  addImage(data: DataInput, options: Omit<ImageOptions, 'data'> = {}): Image {
    return this.add(new Image(isPlainObject(options) ? { ...options, data } : options));
  }

  /** Fits the content, and keeps it fitted until the centre or the zoom is set. */
  fit(): void {
    this.camera.autoFit = true;
  }

  /** Binds keys such as `'Control-z'`, ahead of its canvas. Returns the function that unbinds them. */
  bindKey(keys: string, handler: KeyHandler): () => void {
    return bindKey(this, keys, handler);
  }

  /** Binds a generator to presses in this view. If it yields, it gets the moves and the release, and the camera does not. */
  bindDrag(handler: DragHandler): () => void {
    return bindDrag(this, handler);
  }

  /** @internal Where the pointer is, in CSS px on the canvas, while it is over this view. */
  get hover(): Pair | undefined {
    return this.#hover;
  }

  /** @internal */
  set hover(point: Pair | undefined) {
    this.#hover = point;
    if (this.readout) this.canvas?.requestFrame();
  }

  /** @internal */
  get stance(): Stance {
    return { camera: this.camera.state, displayed: this.dims.displayed, size: this.contentSize };
  }

  /** @internal Whether a point of the canvas, in CSS px, is in one of the view's boxes. */
  holds([x, y]: Pair, box: keyof Box = 'content'): boolean {
    const { pixelRatio } = this.#screen;
    return contains(this.box[box], [x * pixelRatio, y * pixelRatio]);
  }

  /** @internal */
  get box(): Box {
    const { state } = this;
    const screen = this.#screen;
    return this.#box.get([state, screen], () => layOut(state, screen));
  }

  /** @internal In CSS px. */
  get contentSize(): Pair {
    const { width, height } = this.box.content;
    return [width / this.#screen.pixelRatio, height / this.#screen.pixelRatio];
  }

  /** @internal From CSS px on the canvas to CSS px from the middle of this view. */
  fromMiddle(point: Pair): Pair {
    const { x, y, width, height } = this.box.content;
    const { pixelRatio } = this.#screen;
    return [point[0] - (x + width / 2) / pixelRatio, point[1] - (y + height / 2) / pixelRatio];
  }

  /** @internal */
  get viewpoint(): Viewpoint {
    const [camera, dims, extent, { content }] = [
      this.camera.state,
      this.dims.state,
      this.#context.extent(),
      this.box,
    ];
    return this.#viewpoint.get([camera, dims, extent, content], () =>
      viewpointOf(camera, { ...dims, extent }, [content.width, content.height], this.#screen.pixelRatio),
    );
  }

  /** @internal Says that the fit must be worked out again. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** @internal Fitting takes a pass over the scene, so it waits until someone reads the camera or the dims. */
  settleParts(): void {
    if (!this.#isStale || this.#isSettling) return;
    batch(() => {
      this.#isSettling = true;
      try {
        this.dims.follow(this.#context.extent());
        const axisCount = this.dims.displayed.length;
        if (axisCount !== this.#axisCount) this.camera.suit(axisCount);
        this.#axisCount = axisCount;
        this.camera.follow(this.#context);
        this.#isStale = false;
      } finally {
        this.#isSettling = false;
      }
    });
  }

  /** @internal */
  protected override above(): Model[] {
    return this.canvas ? [this.canvas] : [];
  }

  get #screen(): Screen {
    return this.canvas?.screen ?? DEFAULT_SCREEN;
  }

  #notice({ source, field, inPlace }: Edit): void {
    const isOwn = source === this || source === this.camera || source === this.dims;
    if (isOwn ? field === 'scene' : GEOMETRY.includes(field) && !inPlace) this.#extent = undefined;
    if (isOwn || !this.#extent) this.#isStale = true;
  }
}

function checkScene(scene: Scene): Scene {
  return about('View.scene', () => {
    if (scene instanceof Scene && !scene.parent) return scene;
    throw mismatch(scene, 'a Scene that has no parent');
  });
}
