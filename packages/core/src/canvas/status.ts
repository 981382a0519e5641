import type { Host, Progress } from '../backend/protocols.ts';
import type { Canvas } from './canvas.ts';
import type { Stage } from './stage.ts';

/** Collects what a backend says about one frame, and passes on what is new since the frame before. */
export class Status implements Pick<Host, 'notify' | 'expect'> {
  readonly #canvas: Canvas;
  readonly #stage: Stage;
  #notices = new Set<string>();
  #loads: Parameters<Host['expect']>[0][] = [];
  #shownNotices = new Set<string>();
  #shownProgress: Progress = { loaded: 0, total: 0 };

  constructor(canvas: Canvas, stage: Stage) {
    this.#canvas = canvas;
    this.#stage = stage;
  }

  /** What the last frame was still waiting for. */
  get loads(): Promise<void>[] {
    return this.#loads.map(({ done }) => done);
  }

  clear(): void {
    this.#notices = new Set();
    this.#loads = [];
  }

  notify(message: string): void {
    this.#notices.add(message);
  }

  expect(loading: Parameters<Host['expect']>[0]): void {
    this.#loads.push(loading);
  }

  show(): void {
    const [known, before] = [this.#shownNotices, this.#shownProgress];
    const sum = (part: keyof Progress): number => this.#loads.reduce((count, load) => count + load[part], 0);
    const isLoading = this.#loads.length > 0;
    const progress = isLoading
      ? { loaded: sum('loaded'), total: sum('total') }
      : { loaded: before.total, total: before.total };
    [this.#shownNotices, this.#shownProgress] = [this.#notices, progress];
    this.#stage.showNotices([...this.#notices]);
    this.#stage.showProgress(isLoading ? progress.loaded / progress.total : undefined);
    for (const notice of this.#shownNotices) if (!known.has(notice)) this.#canvas.emit('notice', notice);
    if (progress.loaded !== before.loaded || progress.total !== before.total)
      this.#canvas.emit('progress', progress);
  }
}
