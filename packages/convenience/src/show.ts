import {
  type ArrayInput,
  about,
  Canvas,
  type CanvasOptions,
  checkNames,
  Image,
  isPlainObject,
  mismatch,
  type NDArray,
  report,
  type View,
} from '@microvis/core';
import { imagesOf, type Look } from './channels.ts';
import { PageStage } from './page/page-stage.ts';

const CANVAS_OPTIONS = ['backend', 'width', 'height', 'backgroundColor', 'title'] as const;

/** The fields of an Image, and where and how to show it. */
export interface ShowOptions extends Look, Pick<CanvasOptions, (typeof CANVAS_OPTIONS)[number]> {
  /** Where the canvas goes, and what its size follows. By default it is 500 px, at the end of the body. */
  container?: Element;
  /** Adds a panel for the images, and sliders for the axes that are not displayed. */
  controls?: boolean;
  /** For data with a `c` axis: fields of each channel's Image, such as its `name`, `cmap` and `clim`. */
  channels?: readonly Look[];
}

/** A canvas, with its first view and its first node at hand. */
export type ShownCanvas = Canvas & { readonly view: View; readonly node: Image };

/**
 * What the `show` functions share. `arrange` adds the views to the canvas, and the images to their scene.
 * Nothing reaches the page until everything has been checked.
 */
export function show(
  caller: string,
  data: ArrayInput | NDArray,
  options: ShowOptions,
  arrange: (canvas: Canvas, images: Image[]) => View,
): ShownCanvas {
  about(caller, () => {
    if (!isPlainObject(options)) throw mismatch(options, 'an object of options');
    const looks = Object.keys(Image.schema.entries).filter((name) => name !== 'data');
    checkNames('option', Object.keys(options), [
      ...looks,
      ...CANVAS_OPTIONS,
      'container',
      'controls',
      'channels',
    ]);
    if (typeof (options.controls ?? false) !== 'boolean')
      throw mismatch(options.controls, '`controls` to be true or false');
  });
  const { backend, width, height, backgroundColor, title, container, controls, channels, ...look } = options;
  const images = imagesOf(data, look, channels);
  const canvas = new Canvas({ backend, width, height, backgroundColor, title });
  const view = arrange(canvas, images);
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
