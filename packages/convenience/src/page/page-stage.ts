import {
  type Canvas,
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
import { listenToPointers } from './pointer-input.ts';
import { banner, styled } from './styled.ts';
import { watchSize } from './watch-size.ts';

/** A canvas on a web page: its elements, its size and its input. It is the same for every backend. */
export class PageStage implements Stage {
  /** What the user looks at and touches. The backend's element fills it. */
  readonly #picture = styled({
    position: 'relative',
    overflow: 'hidden',
    contain: 'size',
    minHeight: '0',
    userSelect: 'none',
    outlineOffset: '-2px',
  });
  readonly #banner = banner('alert', { inset: '0 0 auto', background: '#a3231b' });
  readonly #notices = banner('status', { inset: 'auto 0 0', background: '#5c4500d9', pointerEvents: 'none' });
  /** The picture, and under it whatever belongs under it. */
  readonly column = styled({ display: 'flex', flexDirection: 'column', minWidth: '0' }, this.#picture);
  readonly element = styled({ display: 'flex', flexWrap: 'wrap' }, this.column);

  /** Adds to the element whatever else belongs with the picture, each time the canvas is opened. */
  onOpen?: (closed: AbortSignal) => void;

  readonly #canvas: Canvas;
  readonly #host: StageHost;
  readonly #styled = new Memo<void>();
  readonly #presented = new Memo<void>();
  #container?: Element;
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
  }

  mount(container?: Element): void {
    if (container !== undefined && container?.nodeType !== 1 && container?.nodeType !== 11) {
      throw new MicrovisError(
        'invalid-value',
        `Canvas.show: got ${quote(container)}, but expected an element.`,
      );
    }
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
    const picture = this.#picture;
    const isLaidOut = this.#follows('width') || this.#follows('height');
    // A container that has a width but takes its height from its content would otherwise stay flat.
    if (isLaidOut && this.element.offsetWidth > 0 && picture.offsetHeight === 0) {
      picture.style.containIntrinsicHeight = `${DEFAULT_SCREEN.height}px`;
    }
    this.#screen = {
      width: this.#follows('width') ? picture.offsetWidth : this.#fixed('width'),
      height: this.#follows('height') ? picture.offsetHeight : this.#fixed('height'),
      pixelRatio: devicePixelRatio,
    };
    return this.#screen;
  }

  present(native: unknown): void {
    const { width, height, pixelRatio } = this.#screen;
    this.#presented.get([native, width, height, pixelRatio], () => this.#place(native));
  }

  showError(error: MicrovisError | undefined): void {
    this.#say(this.#banner, error?.message ?? '');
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

  #follows(side: 'width' | 'height'): boolean {
    return this.#canvas[side] === 'auto' && this.#container !== undefined;
  }

  #fixed(side: 'width' | 'height'): number {
    const size = this.#canvas[side];
    return size === 'auto' ? DEFAULT_SCREEN[side] : size;
  }

  #applyFields(takesTouch: boolean): void {
    const { visible, title } = this.#canvas;
    const [wide, tall] = [this.#follows('width'), this.#follows('height')];
    const width = wide ? '' : `${this.#fixed('width')}px`;
    Object.assign(this.element.style, {
      display: visible ? 'flex' : 'none',
      width: wide ? '100%' : 'fit-content',
      height: tall ? '100%' : '',
    });
    Object.assign(this.column.style, {
      flex: wide ? '1 1 240px' : 'none',
      width,
      maxHeight: tall ? '100%' : '',
    });
    Object.assign(this.#picture.style, {
      flex: tall ? '1 1 auto' : 'none',
      height: tall ? '' : `${this.#fixed('height')}px`,
      // A finger scrolls the page unless some camera wants it.
      touchAction: takesTouch ? 'none' : '',
    });
    this.#picture.setAttribute('aria-label', title || 'Image');
  }
}
