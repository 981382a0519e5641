import type { Canvas } from '../canvas/canvas.ts';
import type { Edit } from '../model/model.ts';
import { unitNotice } from '../space/extent.ts';
import { checkDisplayed } from '../view/dims.ts';
import { deviceSize } from '../view/layout.ts';
import type { View } from '../view/view.ts';
import { Binding } from './binding.ts';
import { Faults } from './faults.ts';
import { loadFactory } from './node-factories.ts';
import type { Backend, CanvasAdaptor, Host, Rendered, ViewAdaptor } from './protocols.ts';
import { SceneMirror } from './scene-mirror.ts';

interface MirroredView {
  readonly binding: Binding<ViewAdaptor>;
  readonly scene: SceneMirror;
}

/** The adaptors of one canvas on one backend, kept in step with the model. */
export class CanvasMirror {
  readonly #canvas: Canvas;
  readonly #backend: Backend;
  readonly #host: Host;
  readonly #faults = new Faults();
  readonly #binding: Binding<CanvasAdaptor>;
  readonly #views = new Map<View, MirroredView>();
  readonly #stop: () => void;

  constructor(canvas: Canvas, backend: Backend, host: Host) {
    this.#canvas = canvas;
    this.#backend = backend;
    this.#host = host;
    this.#binding = new Binding(canvas, backend.createCanvas(canvas, host), this.#faults);
    this.#stop = canvas.observe((edit) => this.#apply(edit));
    this.#matchViews();
  }

  get native(): unknown {
    return this.#binding.adaptor._vis_get_native?.();
  }

  nativeOf(view: View): unknown {
    return this.#views.get(view)?.binding.adaptor._vis_get_native?.();
  }

  /** Catches up with the model, and returns the types of node whose code must be loaded before it can go on. */
  catchUp(): Set<string> {
    this.#matchViews();
    const scenes = [...this.#views.values()].map(({ scene }) => scene);
    for (const scene of scenes) scene.catchUp();
    return new Set(scenes.flatMap((scene) => scene.missingTypes));
  }

  load(typeName: string): Promise<void> {
    return loadFactory(this.#backend, typeName);
  }

  /** Draws all that can be drawn, and then fails if anything could not be. */
  async render(capture: boolean): Promise<Rendered> {
    const size = deviceSize(this.#canvas.screen);
    const views = this.#canvas.views.flatMap((view) => {
      const adaptor = this.#views.get(view)?.binding.adaptor;
      return adaptor && view.visible ? [{ adaptor, box: view.box, viewpoint: view.viewpoint }] : [];
    });
    for (const { viewpoint } of views) {
      const notice = unitNotice(viewpoint.extent, viewpoint.displayed);
      if (notice) this.#host.notify(notice);
    }
    this.#faults.attempt(this, 'Dims.displayed', () => {
      for (const { viewpoint } of views) checkDisplayed(viewpoint);
    });
    const fault = this.#faults.first;
    const picture = size.includes(0)
      ? { data: new Uint8ClampedArray(), width: size[0], height: size[1] }
      : await this.#binding.adaptor._vis_render({ size, views, capture });
    if (fault && !(picture && 'retryAfter' in picture)) throw fault;
    return picture;
  }

  dispose(): void {
    this.#stop();
    for (const view of this.#views.keys()) this.#removeView(view);
    this.#binding.dispose();
  }

  #apply({ source, field }: Edit): void {
    if (field === 'views' || field === 'scene') this.#matchViews();
    if (source === this.#canvas) this.#binding.send(field);
    else this.#views.get(source as View)?.binding.send(field);
  }

  #matchViews(): void {
    const { views } = this.#canvas;
    for (const [view, { scene }] of this.#views) {
      if (!views.includes(view) || scene.root !== view.scene) this.#removeView(view);
    }
    this.#faults.attempt(this, 'Adding a View', () => {
      for (const view of views) if (!this.#views.has(view)) this.#addView(view);
    });
  }

  #addView(view: View): void {
    const adaptor = this.#backend.createView(view, this.#binding.adaptor);
    const binding = new Binding(view, adaptor, this.#faults);
    this.#views.set(view, {
      binding,
      scene: new SceneMirror(view.scene, this.#backend, adaptor, this.#faults),
    });
    this.#binding.adaptor._vis_add_view?.(adaptor);
  }

  #removeView(view: View): void {
    const { binding, scene } = this.#views.get(view)!;
    this.#views.delete(view);
    scene.dispose();
    this.#faults.attempt({}, 'Removing a View', () =>
      this.#binding.adaptor._vis_remove_view?.(binding.adaptor),
    );
    binding.dispose();
  }
}
