import {
  about,
  Canvas,
  type CanvasOptions,
  type Container,
  checkNames,
  type DataInput,
  Image,
  imagesOf,
  isPlainObject,
  type Look,
  mismatch,
  type OverlayName,
  overlayNames,
  report,
  Scene,
  type View,
  type ViewOptions,
} from '@microvis/core';
import { PageStage } from './page/page-stage.ts';

const CANVAS_OPTIONS = ['backend', 'width', 'height', 'backgroundColor', 'title'] as const;

type Overlays = Pick<ViewOptions, OverlayName>;

/** The fields of an Image, and where and how to show it. */
export interface ShowOptions extends Look, Overlays, Pick<CanvasOptions, (typeof CANVAS_OPTIONS)[number]> {
  /** Where the canvas goes, and what its size follows. By default it is 500 px, at the end of the body. */
  container?: Container;
  /** Adds a panel for the images, and sliders for the axes that are not displayed. */
  controls?: boolean;
  /** For data with a `c` axis: fields of each channel's Image, such as its `name`, `cmap` and `clim`. */
  channels?: readonly Look[];
}

/** A canvas, with its first view and its first node at hand. */
export type ShownCanvas = Canvas & { readonly view: View; readonly node: Image };

/** Adds views of the scene to the canvas, and returns the first. */
export type Arrange = (canvas: Canvas, scene: Scene, overlays: Overlays) => View;

/** What the `show` functions share. Nothing reaches the page until everything has been checked. */
export function show(
  caller: string,
  data: DataInput,
  options: ShowOptions,
  arrange: Arrange,
  defaults: Look = {},
): ShownCanvas {
  const looks = Object.keys(Image.schema.entries).filter((name) => name !== 'data');
  about(caller, () => {
    if (!isPlainObject(options)) throw mismatch(options, 'an object of options');
    checkNames('option', Object.keys(options), [
      ...looks,
      ...CANVAS_OPTIONS,
      ...overlayNames,
      'container',
      'controls',
      'channels',
    ]);
    if (typeof (options.controls ?? false) !== 'boolean')
      throw mismatch(options.controls, '`controls` to be true or false');
  });
  const { container, controls, channels } = options;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const only = (names: readonly string[]): object =>
    Object.fromEntries(given.filter(([name]) => names.includes(name)));
  const images = imagesOf(data, { ...defaults, ...only(looks) }, channels);
  const scene = new Scene();
  for (const image of images) scene.add(image);
  const canvas = new Canvas(only(CANVAS_OPTIONS));
  const view = arrange(canvas, scene, only(overlayNames));
  const { stage } = canvas;
  if (controls && stage instanceof PageStage) {
    stage.onOpen = (closed) => {
      const loading = import('./controls.ts').then(({ addControls }) =>
        addControls(canvas, view, stage, closed),
      );
      canvas.waitFor(loading.catch(report));
    };
  }
  canvas.show(container);
  return Object.assign(canvas, { view, node: images[0]! });
}
