import type { Picture, Progress } from '../backend/protocols.ts';
import { backendNames, parseBackendName } from '../backend/registry.ts';
import { toRgba } from '../color/color.ts';
import { about, MicrovisError, mismatch } from '../error.ts';
import { loadVolumePicking } from '../image/hit-image.ts';
import { bindDrag, bindKey, type DragHandler, type KeyHandler } from '../input/bindings.ts';
import { routeInput } from '../input/input-router.ts';
import type { Events } from '../model/emitter.ts';
import { batch } from '../model/event-queue.ts';
import { field, type Options } from '../model/field.ts';
import { isEqual, isPlainObject } from '../model/json.ts';
import { type Edit, fieldsOf, Model, type Typed } from '../model/model.ts';
import { boolean, color, parsed, text } from '../model/types.ts';
import { settings } from '../settings.ts';
import type { Pair } from '../space/position.ts';
import { contains, type Screen } from '../view/layout.ts';
import { type Picked, pickExactly } from '../view/pick.ts';
import { View, type ViewOptions } from '../view/view.ts';
import { type GridOptions, gridCells } from './grid.ts';
import { Painter } from './painter.ts';
import { type Container, createStage, type Stage } from './stage.ts';

const side = parsed(
  (given: number | 'auto') => {
    if (given === 'auto' || (Number.isFinite(given) && given >= 0)) return given;
    throw mismatch(given, "CSS px of at least 0, or 'auto'");
  },
  { control: 'text' },
);
const backend = parsed(parseBackendName, { control: 'select', choices: backendNames });

const onPage = { drawn: 'frame', undone: false } as const;
const fields = {
  width: field(
    side,
    'auto',
    "In CSS px. 'auto' follows the container that was given, and is otherwise 500.",
    onPage,
  ),
  height: field(
    side,
    'auto',
    "In CSS px. 'auto' follows the container that was given, and is otherwise 500.",
    onPage,
  ),
  backgroundColor: field(color, 'black', 'Colour behind the views.'),
  title: field(text, '', 'What screen readers call the picture.', { drawn: false }),
  visible: field(boolean, true, 'Whether it takes up room on the page, and draws.', {
    ...onPage,
    saved: false,
  }),
  backend: field(backend, () => settings.backend, 'The engine that draws it.', { ...onPage, saved: false }),
};

export type CanvasOptions = Options<typeof fields>;

type CanvasEvents = {
  error: (error: MicrovisError) => void;
  /** The picture is right, but less than was asked for. It is also said on the page, while it holds. */
  notice: (message: string) => void;
  /** While lazy data is read. `loaded` equals `total` when all that is in view has been. */
  progress: (progress: Progress) => void;
};

/**
 * A picture on a page, made of one or more views.
 *
 * @example
 * const canvas = new Canvas({ width: 800, height: 400 });
 * canvas.addView().addImage(data);
 * canvas.show(document.querySelector('main'));
 */
export class Canvas extends Model.with('Canvas', fields) {
  /** @internal */
  static otherEvents = [...Model.otherEvents, 'views', 'error', 'notice', 'progress'];

  declare readonly events: Model['events'] & Typed<typeof fields>['events'] & Events<CanvasEvents>;

  /** @internal Work that the next frame waits for, such as the loading of controls. */
  readonly pending = new Set<Promise<unknown>>();
  #views: readonly View[] = Object.freeze([]);
  #stage?: Stage;
  #screen?: Screen;
  #painter?: Painter;

  constructor(options?: CanvasOptions) {
    super(options);
    this.observe((edit) => this.#notice(edit));
  }

  /** Lowest first. */
  get views(): readonly View[] {
    return this.#views;
  }

  /** The wrapper that `show` puts on the page. It stays the same when the backend changes. */
  get element(): HTMLElement {
    return this.stage.element;
  }

  /** Adds a view on top of the others, and returns it. A View leaves any earlier canvas. */
  addView(options: ViewOptions | View = {}): View {
    about('Canvas.addView', () => {
      if (!(options instanceof View) && !isPlainObject(options))
        throw mismatch(options, 'options, or a View');
    });
    const view = options instanceof View ? options : new View(options);
    batch(() => {
      view.canvas?.removeView(view);
      view.canvas = this;
      view.invalidate();
      this.#setViews([...this.#views, view]);
    });
    return view;
  }

  /** Adds equal views that fill the canvas, and returns them row by row. The other options are each view's. */
  addGrid(options: GridOptions): View[] {
    const views = about('Canvas.addGrid', () => gridCells(options)).map((cell) => new View(cell));
    return batch(() => views.map((view) => this.addView(view)));
  }

  removeView(view: View): void {
    if (!this.#views.includes(view))
      throw new MicrovisError('invalid-tree', 'Canvas.removeView: it has no such view.');
    view.canvas = undefined;
    this.#setViews(this.#views.filter((other) => other !== view));
  }

  /** Puts the canvas in `container`. Without one it stays where it was, or goes at the end of the body. */
  show(container?: Container): void {
    this.stage.mount(container);
    const painter = this.#open();
    this.visible = true;
    this.#measure();
    painter.requestFrame();
  }

  /** Takes it out of sight, and keeps everything ready for `show`. */
  hide(): void {
    this.visible = false;
  }

  /** Takes it off the page, and frees all that it holds on the GPU. The model stays, and `show` reopens it. */
  close(): void {
    this.#open().dispose();
    this.stage.unmount();
    this.visible = false;
  }

  /** Waits for the backend and the data, and draws. It does not wait for an animation frame. */
  async draw(): Promise<void> {
    await this.#paint(false);
  }

  /** Draws, and gives the picture. */
  async render(): Promise<Picture> {
    const picture = await this.#paint(true);
    if (picture) return picture;
    if (this.#painter?.isClosed) throw closedError();
    throw new MicrovisError('unsupported', `Canvas.render: the backend '${this.backend}' gives no pixels.`);
  }

  /** The topmost interactive node that is drawn at a point, in CSS px from the top left. */
  async pick(point: Pair): Promise<Picked | null> {
    about('Canvas.pick', () => {
      if (!Array.isArray(point) || point.length !== 2 || !point.every(Number.isFinite)) {
        throw mismatch(point, '[x, y] in CSS px');
      }
    });
    if (this.#views.some(({ dims }) => dims.axes.length > 2)) await loadVolumePicking();
    const { width, height } = this.#measure();
    if (!contains({ x: 0, y: 0, width, height }, point)) return null;
    for (const view of this.#views.toReversed()) {
      if (!view.visible || !view.holds(point, 'border')) continue;
      const picked = view.holds(point) ? await pickExactly(view, point) : null;
      if (picked || toRgba(view.backgroundColor)[3] === 1) return picked;
    }
    return null;
  }

  /** Binds keys such as `'Control-z'`, which act while the canvas has the focus. Returns the function that unbinds them. */
  bindKey(keys: string, handler: KeyHandler): () => void {
    return bindKey(this, keys, handler);
  }

  /** Binds a generator to presses anywhere in its views. If it yields, it gets the moves and the release, and the camera does not. */
  bindDrag(handler: DragHandler): () => void {
    return bindDrag(this, handler);
  }

  /** @internal */
  get stage(): Stage {
    this.#stage ??= createStage(this, { resized: () => this.#measure(), handle: routeInput(this) });
    return this.#stage;
  }

  /** @internal */
  get screen(): Screen {
    return this.#screen ?? this.#measure();
  }

  /** @internal Makes frames wait for `work`, which must not reject. */
  waitFor(work: Promise<unknown>): void {
    const done = work.finally(() => this.pending.delete(done));
    this.pending.add(done);
  }

  /** @internal */
  get isLoading(): boolean {
    return this.#painter?.isLoading ?? false;
  }

  /** @internal */
  requestFrame(): void {
    this.#painter?.requestFrame();
  }

  /** @internal */
  nativeOf(view: View): unknown {
    return this.#painter?.mirror?.nativeOf(view);
  }

  /** @internal Brings the size and every fit up to date. */
  settleViews(): void {
    this.#measure();
    for (const view of this.#views) view.settleParts();
  }

  #open(): Painter {
    if (!this.#painter || this.#painter.isClosed) this.#painter = new Painter(this, this.stage);
    return this.#painter;
  }

  async #paint(capture: boolean): Promise<Picture | undefined> {
    if (this.#painter?.isClosed) throw closedError();
    const painter = this.#open();
    const picture = await painter.draw(capture);
    const wasReopened = painter.isClosed && !this.#painter?.isClosed;
    return wasReopened ? this.#paint(capture) : picture;
  }

  #measure(): Screen {
    const [old, screen] = [this.#screen, this.stage.measure()];
    if (old && isEqual(old, screen)) return old;
    this.#screen = screen;
    for (const view of this.#views) view.invalidate();
    this.#painter?.requestFrame();
    return screen;
  }

  #setViews(views: View[]): void {
    const old = this.#views;
    this.#views = Object.freeze(views);
    batch(() => this.publish({ source: this, field: 'views', value: views, old }));
  }

  #notice({ source, field }: Edit): void {
    if (source === this && this.#stage) this.#measure();
    if (source === this && field === 'backend') this.#painter?.restart();
    if (fieldsOf(source)[field]?.options.drawn !== false) this.#painter?.requestFrame();
  }
}

function closedError(): MicrovisError {
  return new MicrovisError('closed', 'Canvas: it is closed. Call show() to reopen it.');
}
