import { Canvas, imshow } from 'microvis';
import { expect, onTestFinished } from 'vitest';

export const backends = ['three', 'babylon'];

/** Closes the canvas when the test ends. */
export function tidy(canvas) {
  onTestFinished(() => canvas.close());
  return canvas;
}

/** `imshow` on a canvas of one pixel for each pixel of a 2D image, unless the options give a size. */
export function showExactly(data, options = {}) {
  const canvas = tidy(imshow(data, options));
  const { axes, data: array } = canvas.node;
  const [height, width] = canvas.view.dims.displayed.map((axis) => array.shape[axes.indexOf(axis)]);
  canvas.set({ width: options.width ?? width, height: options.height ?? height });
  return canvas;
}

export function emptyView(options, viewOptions) {
  const canvas = tidy(new Canvas(options));
  return { canvas, view: canvas.addView(viewOptions) };
}

export const pixelAt = ({ data, width }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
];
export const centre = (picture) => pixelAt(picture, picture.width >> 1, picture.height >> 1);
export const grey = (level) => [level, level, level];

/** The red of each pixel, row by row. */
export function reds({ data, width, height }) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => data[4 * (y * width + x)]),
  );
}

/** Repeatable numbers in 0–1. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const isFar = (got, wanted, tolerance) => wanted.some((part, i) => !(Math.abs(got[i] - part) <= tolerance));

expect.extend({
  /** The colour is in 0–255 and need not be rounded; without alpha, alpha is not compared. */
  toBeColor(got, wanted, tolerance = 1) {
    return {
      pass: !isFar(got, wanted, tolerance),
      message: () => `got [${got}], expected [${wanted}] ± ${tolerance}`,
    };
  },

  /** `colorAt(x, y)` gives the colour of each pixel, or undefined for one that may be anything. */
  toShow(picture, colorAt, tolerance = 1) {
    const wrong = [];
    let compared = 0;
    for (let y = 0; y < picture.height; y++) {
      for (let x = 0; x < picture.width; x++) {
        const [got, wanted] = [pixelAt(picture, x, y), colorAt(x, y)];
        if (wanted) compared++;
        if (wanted && isFar(got, wanted, tolerance))
          wrong.push(`(${x}, ${y}): got [${got}], expected [${wanted}]`);
      }
    }
    return {
      pass: compared > 0 && wrong.length === 0,
      message: () =>
        `${wrong.length} of ${compared} pixels are off by more than ${tolerance}\n${wrong.slice(0, 5).join('\n')}`,
    };
  },
});

/** An array of `shape` = [z, y, x], with the value `valueAt(x, y, z)` in each voxel. */
export function volumeOf(shape, valueAt, Type = Uint8Array, scale = {}) {
  const [depth, height, width] = shape;
  const convert = Type === BigInt64Array ? (value) => BigInt(Math.round(value)) : Number;
  const data = Type.from({ length: depth * height * width }, (_, i) =>
    convert(valueAt(i % width, Math.floor(i / width) % height, Math.floor(i / width / height))),
  );
  return { data, shape, axes: 'zyx', scale };
}

/** What the page shows, as opposed to what a new draw would give. */
export function onScreen(canvas) {
  const shown = canvas.element.querySelector('canvas');
  const context = new OffscreenCanvas(shown.width, shown.height).getContext('2d');
  context.drawImage(shown, 0, 0);
  return context.getImageData(0, 0, shown.width, shown.height);
}
