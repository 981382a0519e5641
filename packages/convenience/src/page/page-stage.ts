import {
  type Canvas,
  type Container,
  DEFAULT_SCREEN,
  deviceSize,
  Memo,
  MicrovisError,
  quote,
  type Screen,
  type Stage,
  type StageHost,
} from '@microvis/core';
import { listenToKeys } from './key-input.ts';
import { Layout } from './layout.ts';
import { listenToPointers } from './pointer-input.ts';
import { banner, styled } from './styled.ts';
import { watchSize } from './watch-size.ts';

/** Elements that never show their children. */
const LEAVES = ['CANVAS', 'IMG', 'INPUT', 'VIDEO'];

/** A canvas on a web page: its elements, its size and its input. It is the same for every backend. */
export class PageStage implements Stage {
  readonly layout = new Layout();
  readonly element = this.layout.element;
  readonly #picture = this.layout.picture;
  readonly #banner = banner('alert', { inset: '0 0 auto', background: '#a3231b' });
  readonly #notices = banner('status', { inset: 'auto 0 0', background: '#5c4500d9', pointerEvents: 'none' });
  readonly #progress = styled({
    position: 'absolute',
    zIndex: '1',
    top: '0',
    height: '3px',
    background: '#4c9aff',
  });

  /** Adds to the element whatever else belongs with the picture, each time the canvas is opened. */
  onOpen?: (closed: AbortSignal) => void;

  readonly #canvas: Canvas;
  readonly #host: StageHost;
  readonly #styled = new Memo<void>();
  readonly #presented = new Memo<void>();
  #container?: Container;
  #native?: HTMLElement | SVGElement;
  #listening?: AbortController;
  #screen: Screen = DEFAULT_SCREEN;

  constructor(canvas: Canvas, host: StageHost) {
    this.#canvas = canvas;
    this.#host = host;
    this.element.className = 'microvis';
    this.element.focus = (options) => this.#picture.focus(options);
    this.#picture.setAttribute('role', 'application');
    this.#picture.tabIndex = 0;
    this.#progress.setAttribute('role', 'progressbar');
    this.#progress.setAttribute('aria-label', 'Loading');
  }

  mount(container?: Container): void {
    const canHold =
      (container?.nodeType === 1 || container?.nodeType === 11) && !LEAVES.includes(container.nodeName);
    if (container !== undefined && !canHold) {
      throw new MicrovisError(
        'invalid-value',
        `Canvas.show: got ${quote(container)}, but expected an element such as a div.`,
      );
    }
    this.layout.reset();
    this.#container = container ?? this.#container;
    const isInPlace = container ? this.element.parentNode === container : this.element.parentNode !== null;
    if (!isInPlace) (this.#container ?? document.body).append(this.element);
    this.#listen();
  }

  unmount(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    this.element.remove();
  }

  measure(): Screen {
    const { state, views } = this.#canvas;
    const takesTouch = views.some((view) => view.camera.interactive);
    this.#styled.get([state, this.#container, takesTouch], () => this.#applyFields(takesTouch));
    // While it is hidden, it keeps the size that it had.
    const { width = this.#screen.width, height = this.#screen.height } = this.layout.measure();
    this.#screen = { width, height, pixelRatio: devicePixelRatio };
    return this.#screen;
  }

  present(native: unknown): void {
    const { width, height, pixelRatio } = this.#screen;
    this.#presented.get([native, width, height, pixelRatio], () => this.#place(native));
  }

  showError(error: MicrovisError | undefined): void {
    this.#say(this.#banner, error?.message ?? '');
  }

  showProgress(share: number | undefined): void {
    if (share === undefined) {
      this.#progress.remove();
      return;
    }
    // It starts with some length, so that there is something to see before the first chunk.
    this.#progress.style.width = `${8 + 92 * share}%`;
    this.#progress.setAttribute('aria-valuenow', `${Math.round(100 * share)}`);
    if (!this.#progress.parentNode) this.#picture.append(this.#progress);
  }

  showNotices(messages: readonly string[]): void {
    this.#say(this.#notices, messages.join('\n'));
  }

  requestFrame(draw: () => void): () => void {
    const id = requestAnimationFrame(draw);
    return () => cancelAnimationFrame(id);
  }

  #place(native: unknown): void {
    if (native !== this.#native) this.#native?.remove();
    this.#native = native instanceof HTMLElement || native instanceof SVGElement ? native : undefined;
    if (!this.#native) return;
    this.#listen();
    // Exactly as many device pixels as the picture has, so that the browser does not resample it.
    const [width, height] = deviceSize(this.#screen).map((size) => `${size / this.#screen.pixelRatio}px`);
    Object.assign(this.#native.style, {
      position: 'absolute',
      left: '0',
      top: '0',
      maxWidth: 'none',
      width,
      height,
    });
    if (this.#native.parentNode !== this.#picture) this.#picture.prepend(this.#native);
  }

  #say(where: HTMLElement, message: string): void {
    if (where.textContent === message) return;
    where.textContent = message;
    if (message) this.#picture.append(where);
    else where.remove();
  }

  #listen(): void {
    if (this.#listening) return;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    watchSize(this.#picture, this.#host.resized, signal);
    listenToPointers(this.#picture, this.#host.handle, signal);
    listenToKeys(this.#picture, this.#host.handle, signal);
    this.onOpen?.(signal);
  }

  #applyFields(takesTouch: boolean): void {
    const { visible, title } = this.#canvas;
    const sizeAlong = (side: 'width' | 'height'): number | undefined => {
      const size = this.#canvas[side];
      return size !== 'auto' ? size : this.#container ? undefined : DEFAULT_SCREEN[side];
    };
    this.layout.apply({ width: sizeAlong('width'), height: sizeAlong('height') }, visible);
    // A finger scrolls the page unless some camera wants it.
    this.#picture.style.touchAction = takesTouch ? 'none' : '';
    this.#picture.setAttribute('aria-label', title || 'Image');
  }
}
