import {
  type Adaptor,
  type Box,
  type Color,
  drawOrder,
  eyeOf,
  isEqual,
  type OverlayName,
  type Pair,
  type Rgba,
  toRgba,
  type View,
  type ViewAdaptor,
  type ViewFrame,
} from '@microvis/core';
import type { Device } from '../engine/device.ts';
import type { World } from '../engine/engine.ts';
import { Lazy } from '../lazy.ts';
import { drawScene, type Surroundings } from '../node/draw-scene.ts';
import type { Frame, Workshop } from '../node/frame.ts';
import type { NodeVisual } from '../node/node-visual.ts';
import type { BoxDrawer } from './box-drawer.ts';
import type { Overlay } from './overlay.ts';
import { isEmpty, middleOf, viewportOf } from './viewport.ts';

export const BLACK: Rgba = [0, 0, 0, 1];

/** What a view needs of its canvas to draw one frame. */
export interface CanvasPass extends Omit<Surroundings, 'viewport' | 'isGrey'> {
  readonly size: Pair;
  readonly requests: Pick<Frame, 'requestFrame' | 'waitFor' | 'notify' | 'expect' | 'fail'>;
}

const boxes = new Lazy('borders and backgrounds', () => import('./box-drawer.ts'));
const overlays = new Lazy('overlays', () => import('./overlay.ts'));

/** The adaptor of a View: its box, and in that its scene. */
export class ViewVisual implements Adaptor<View>, ViewAdaptor, Workshop {
  readonly device: Device;
  readonly world: World;
  readonly #view: View;
  readonly #overlayNames = new Set<OverlayName>();
  #overlay?: Overlay;
  #awake = new Set<NodeVisual>();
  #anaglyph = 0;
  #root?: NodeVisual;
  #box?: BoxDrawer;
  #backgroundColor = BLACK;
  #borderColor = BLACK;

  constructor(view: View, device: Device) {
    this.#view = view;
    this.device = device;
    this.world = device.engine.createWorld();
  }

  draw({ box, viewpoint }: ViewFrame, canvas: CanvasPass): void {
    this.#drawBox(box, canvas);
    const placed = this.#root && !isEmpty(box.content) ? drawOrder(this.#root) : [];
    this.#keepAwake(placed.map(({ member }) => member));
    if (isEmpty(box.content)) return;
    const viewport = viewportOf(box.content, canvas.size);
    const isOnBlack =
      this.#backgroundColor[3] === 0 ? canvas.isOnBlack : isEqual(this.#backgroundColor, BLACK);
    const drawEye = (degrees: number, isGrey: boolean): void => {
      const frame = { ...eyeOf(viewpoint, degrees), ...canvas.requests, middle: middleOf(viewport) };
      drawScene(this, placed, frame, { ...canvas, viewport, isOnBlack, isGrey });
    };
    if (this.#anaglyph > 0 && viewpoint.displayed.length === 3) {
      // In grey, as an eye behind a red filter would see nothing of a green channel.
      this.device.engine.masked([true, false, false], () => drawEye(-this.#anaglyph / 2, true));
      this.device.engine.masked([false, true, true], () => drawEye(this.#anaglyph / 2, true));
    } else drawEye(0, false);

    const module = this.#overlayNames.size > 0 ? overlays.get(canvas.requests) : undefined;
    if (module) this.#overlay ??= new module.Overlay(this.device);
    this.#overlay?.draw(this.#view, this.#overlayNames, viewport, viewpoint.pixelRatio);
  }

  /** Called for a frame that it is left out of. */
  rest(): void {
    this.#keepAwake([]);
  }

  _vis_set_anaglyph(degrees: number): void {
    this.#anaglyph = degrees;
  }

  _vis_set_scale_bar(isOn: boolean): void {
    this.#toggle('scaleBar', isOn);
  }

  _vis_set_axes_indicator(isOn: boolean): void {
    this.#toggle('axesIndicator', isOn);
  }

  _vis_set_color_bar(isOn: boolean): void {
    this.#toggle('colorBar', isOn);
  }

  _vis_set_readout(isOn: boolean): void {
    this.#toggle('readout', isOn);
  }

  _vis_set_crosshair(isOn: boolean): void {
    this.#toggle('crosshair', isOn);
  }

  _vis_set_background_color(color: Color): void {
    this.#backgroundColor = toRgba(color);
  }

  _vis_set_border_color(color: Color): void {
    this.#borderColor = toRgba(color);
  }

  _vis_add_node(root: NodeVisual): void {
    this.#root = root;
    root.group.setParent(this.world.root);
  }

  _vis_remove_node(root: NodeVisual): void {
    this.#root = undefined;
    root.group.setParent(undefined);
  }

  _vis_get_native(): unknown {
    return this.world.native;
  }

  _vis_close(): void {
    this.#overlay?.dispose();
    this.#box?.dispose();
    this.world.dispose();
  }

  #keepAwake(visuals: readonly NodeVisual[]): void {
    const before = this.#awake;
    this.#awake = new Set(visuals);
    for (const visual of before) if (!this.#awake.has(visual)) visual.rest();
  }

  #toggle(name: OverlayName, isOn: boolean): void {
    if (isOn) this.#overlayNames.add(name);
    else this.#overlayNames.delete(name);
  }

  #drawBox(box: Box, { size, requests }: CanvasPass): void {
    if (isEmpty(box.border) || (this.#backgroundColor[3] === 0 && isEqual(box.border, box.padding))) return;
    const module = boxes.get(requests);
    if (module) this.#box ??= new module.BoxDrawer(this.device);
    this.#box?.draw(box, size, this.#backgroundColor, this.#borderColor);
  }
}
