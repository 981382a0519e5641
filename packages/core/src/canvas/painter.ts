import { CanvasMirror } from '../backend/canvas-mirror.ts';
import type { Host, Picture } from '../backend/protocols.ts';
import { loadBackend } from '../backend/registry.ts';
import { asMicrovisError, MicrovisError, report } from '../error.ts';
import type { Canvas } from './canvas.ts';
import type { Stage } from './stage.ts';
import { Status } from './status.ts';

/** A scene that makes the GPU drop its context would do so again on every new one. */
const MOST_LOST_CONTEXTS = 3;

/** Decides when an open canvas draws, and on which backend. */
export class Painter implements Host {
  readonly #canvas: Canvas;
  readonly #stage: Stage;
  #mirror?: CanvasMirror;
  #cancelFrame?: () => void;
  #isClosed = false;
  /** Wakes the draws that are waiting for something that is no longer wanted. */
  readonly #sleepers = new Set<() => void>();
  #generation = 0;
  #announced?: string;
  readonly #status: Status;

  constructor(canvas: Canvas, stage: Stage) {
    this.#canvas = canvas;
    this.#stage = stage;
    this.#status = new Status(canvas, stage);
  }

  get mirror(): CanvasMirror | undefined {
    return this.#mirror;
  }

  get isLoading(): boolean {
    return this.#status.loads.length > 0;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Asks for one frame, however often it is called before that frame. */
  requestFrame(): void {
    if (this.#isClosed || !this.#canvas.visible) return;
    this.#cancelFrame ??= this.#stage.requestFrame(() => {
      this.#cancelFrame = undefined;
      this.#paint(false, false).catch((thrown) => {
        const error = this.#explain(thrown);
        // Saying it once is enough, though every frame fails. No caller will see it, so someone must hear it.
        if (error.message !== this.#announced && !this.#announce(error)) report(error);
      });
    });
  }

  /** Draws as soon as it can. Gives nothing if the canvas is closed first. */
  async draw(capture: boolean): Promise<Picture | undefined> {
    try {
      return await this.#paint(capture, true);
    } catch (thrown) {
      const error = this.#explain(thrown);
      this.#announce(error);
      throw error;
    }
  }

  /** Drops the adaptors. The next frame makes them again, on whichever backend the canvas then names. */
  restart(): void {
    this.#generation++;
    this.#mirror?.dispose();
    this.#mirror = undefined;
    for (const wake of this.#sleepers) wake();
    this.requestFrame();
  }

  notify(message: string): void {
    this.#status.notify(message);
  }

  expect(loading: Parameters<Host['expect']>[0]): void {
    this.#status.expect(loading);
  }

  dispose(): void {
    this.#isClosed = true;
    this.#dropFrame();
    this.restart();
    this.#stage.present(undefined);
    this.#stage.showError(undefined);
    this.#status.clear();
    this.#status.show();
  }

  async #paint(capture: boolean, waitsForData: boolean): Promise<Picture | undefined> {
    const failedLoads = new Map<string, unknown>();
    let lostContexts = 0;
    // Anything can change during a wait, so each pass starts again from the model.
    while (!this.#isClosed) {
      this.#dropFrame();
      const generation = this.#generation;
      if (!this.#mirror) {
        const backend = await this.#unlessRestarted(loadBackend(this.#canvas.backend));
        if (backend && generation === this.#generation)
          this.#mirror ??= new CanvasMirror(this.#canvas, backend, this);
        continue;
      }
      const mirror = this.#mirror;
      this.#canvas.settleViews();
      if (generation !== this.#generation) continue;
      const missing = [...mirror.catchUp()].filter((type) => !failedLoads.has(type));
      const loads = missing.map((type) => mirror.load(type).catch((error) => failedLoads.set(type, error)));
      const waits = [...loads, ...this.#canvas.pending];
      if (waits.length > 0) {
        await this.#unlessRestarted(Promise.all(waits));
        continue;
      }
      this.#dropFrame();
      this.#stage.present(mirror.native);
      this.#status.clear();
      const rendering = mirror.render(capture).then(
        (picture) => ({ picture, failures: [] }),
        (error: unknown) => ({ picture: undefined, failures: [error] }),
      );
      if (generation !== this.#generation && ++lostContexts > MOST_LOST_CONTEXTS) {
        this.#dropFrame();
        throw new MicrovisError(
          'backend-failed',
          'The WebGL context is lost each time that this scene is drawn.',
        );
      }
      const { loads: coming } = this.#status;
      const { picture, failures = [] } = (await this.#unlessRestarted(rendering)) ?? {};
      if (picture && 'retryAfter' in picture) {
        await this.#unlessRestarted(picture.retryAfter);
        continue;
      }
      if (generation !== this.#generation) continue;
      this.#status.show();
      if (waitsForData && coming.length > 0) {
        await this.#unlessRestarted(Promise.all(coming));
        continue;
      }
      for (const error of [...failures, ...failedLoads.values()]) throw error;
      this.#stage.showError(undefined);
      this.#announced = undefined;
      return picture;
    }
    return undefined;
  }

  #unlessRestarted<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const wake = (): void => resolve(undefined);
      this.#sleepers.add(wake);
      work.then(resolve, reject).finally(() => this.#sleepers.delete(wake));
    });
  }

  #dropFrame(): void {
    this.#cancelFrame?.();
    this.#cancelFrame = undefined;
  }

  #explain(thrown: unknown): MicrovisError {
    return asMicrovisError(thrown, 'backend-failed', `The backend '${this.#canvas.backend}' failed`);
  }

  /** Returns whether a listener heard it. */
  #announce(error: MicrovisError): boolean {
    this.#announced = error.message;
    if (!this.#isClosed) this.#stage.showError(error);
    return this.#canvas.emit('error', error);
  }
}
