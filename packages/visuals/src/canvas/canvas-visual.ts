import {
  type Adaptor,
  type Canvas,
  type CanvasAdaptor,
  type CanvasFrame,
  type Color,
  type Host,
  isEqual,
  type Pair,
  type Rendered,
  toRgba,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { RenderTarget } from '../engine/engine.ts';
import { BLACK, type ViewVisual } from './view-visual.ts';
import { overlap } from './viewport.ts';

/** The adaptor of a Canvas. It draws on the shared device, and takes the picture into an element of its own. */
export class CanvasVisual implements Adaptor<Canvas>, CanvasAdaptor {
  readonly device: Device;
  readonly #host: Host;
  readonly #element = document.createElement('canvas');
  readonly #screen = this.#element.getContext('bitmaprenderer');
  #shown: readonly ViewVisual[] = [];
  #backgroundColor = BLACK;
  #depthTarget?: RenderTarget;

  constructor(device: Device, host: Host) {
    this.device = device;
    this.#host = host;
    device.join(host);
  }

  _vis_set_background_color(color: Color): void {
    this.#backgroundColor = toRgba(color);
  }

  _vis_render(frame: CanvasFrame): Rendered {
    const { device } = this;
    if (!device.checkAlive()) return undefined;
    const { failures, waits } = this.#drawViews(frame);
    if (waits.length > 0) return { retryAfter: Promise.all(waits) };
    const picture = frame.capture ? device.readPicture(frame.size) : undefined;
    if (!device.checkAlive()) return undefined;
    if (this.#element.width !== frame.size[0]) this.#element.width = frame.size[0];
    if (this.#element.height !== frame.size[1]) this.#element.height = frame.size[1];
    this.#screen?.transferFromImageBitmap(device.takeBitmap());
    if (failures.length > 0) throw failures[0];
    return picture;
  }

  _vis_get_native(): HTMLCanvasElement {
    return this.#element;
  }

  _vis_close(): void {
    this.#depthTarget?.dispose();
    // On the page, the old picture stays until the next backend has drawn. Off it, it is only memory.
    queueMicrotask(() => this.#element.isConnected || this.#screen?.transferFromImageBitmap(null));
    this.device.leave(this.#host);
  }

  #drawViews({ size, views }: CanvasFrame): { failures: unknown[]; waits: Promise<unknown>[] } {
    const failures: unknown[] = [];
    const waits: Promise<unknown>[] = [];
    const requests = {
      requestFrame: () => this.#host.requestFrame(),
      notify: (message: string) => this.#host.notify(message),
      expect: this.#host.expect.bind(this.#host),
      fail: (error: unknown) => failures.push(error),
      waitFor: (work: Promise<unknown>) => waits.push(work),
    };
    const before = this.#shown;
    this.#shown = views.map(({ adaptor }) => adaptor as ViewVisual);
    for (const view of before) if (!this.#shown.includes(view)) view.rest();
    this.device.resize(size);
    this.device.engine.clearColor(this.#backgroundColor);
    for (const [i, view] of views.entries()) {
      const isAlone = !views.slice(0, i).some((lower) => overlap(lower.box.border, view.box.content));
      try {
        this.#shown[i]!.draw(view, {
          size,
          isOnBlack: isAlone && isEqual(this.#backgroundColor, BLACK),
          depthTarget: () => this.#targetOf(size),
          requests,
        });
      } catch (error) {
        failures.push(error);
      }
    }
    return { failures, waits };
  }

  #targetOf(size: Pair): RenderTarget {
    if (this.#depthTarget && isEqual(this.#depthTarget.size, size)) return this.#depthTarget;
    this.#depthTarget?.dispose();
    this.#depthTarget = this.device.engine.createRenderTarget(size);
    return this.#depthTarget;
  }
}
