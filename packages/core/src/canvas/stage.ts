import { MicrovisError } from '../error.ts';
import type { Input } from '../input/input.ts';
import type { Screen } from '../view/layout.ts';
import { DEFAULT_SCREEN } from '../view/view.ts';
import type { Canvas } from './canvas.ts';

/** What a canvas can be put in. Null, as from a `querySelector` that found nothing, is an error. */
export type Container = Element | ShadowRoot | null;

/** The place of a canvas on a page. Core has no DOM, so whoever has one supplies this. */
export interface Stage {
  readonly element: HTMLElement;
  mount(container?: Container): void;
  unmount(): void;
  /** Takes on the fields of the canvas, and gives the size that results. */
  measure(): Screen;
  /** Shows the element that a backend draws in, or none. */
  present(native: unknown): void;
  showError(error: MicrovisError | undefined): void;
  /** A share from 0 to 1, or undefined when nothing is loading. */
  showProgress(share: number | undefined): void;
  showNotices(messages: readonly string[]): void;
  /** Returns the function that calls the request off. */
  requestFrame(draw: () => void): () => void;
}

export interface StageHost {
  resized(): void;
  /** Returns whether the input was used, in which case the page must not also act on it. */
  handle(input: Input): boolean;
}

export type StageFactory = (canvas: Canvas, host: StageHost) => Stage | undefined;

let factory: StageFactory | undefined;

export function useStage(create: StageFactory): void {
  factory = create;
}

export function createStage(canvas: Canvas, host: StageHost): Stage {
  return factory?.(canvas, host) ?? headlessStage(canvas);
}

/** With no screen there are no frames: the canvas draws when `draw` or `render` is called. */
function headlessStage(canvas: Canvas): Stage {
  const refuse = (): never => {
    throw new MicrovisError(
      'unsupported',
      "Canvas: there is no page. In a browser, import 'microvis' first.",
    );
  };
  const nothing = (): void => {};
  const sizeAlong = (side: 'width' | 'height'): number =>
    canvas[side] === 'auto' ? DEFAULT_SCREEN[side] : canvas[side];
  return {
    get element() {
      return refuse();
    },
    mount: (container) => container && refuse(),
    unmount: nothing,
    measure: () => ({ width: sizeAlong('width'), height: sizeAlong('height'), pixelRatio: 1 }),
    present: nothing,
    showError: nothing,
    showProgress: nothing,
    showNotices: nothing,
    requestFrame: () => nothing,
  };
}
