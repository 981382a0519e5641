import { fromRows, type Matrix, type Pair, transform, type Vector } from '@microvis/core';

/**
 * The `toClip` that lays the unit square over all the pixels of a view that some points could cover, or
 * undefined if there are none. Shaders that work back from the pixel to the data draw on such a patch, which
 * keeps them exact at any zoom. Those that have a depth write it themselves.
 */
export function screenPatch(size: Pair, toPixels: Matrix, points: readonly Vector[]): Matrix | undefined {
  const seen = points.map((point) => transform(toPixels, point));
  if (seen.every((point) => point[3] <= 0)) return undefined;
  const surroundsEye = seen.some((point) => point[3] <= 0);
  const reach = (i: 0 | 1): Pair => {
    const half = size[i] / 2;
    const places = surroundsEye ? [-half, half] : seen.map((point) => point[i] / point[3]);
    // On the edges of pixels, where the rasteriser has no rounding to do.
    const [first, last] = [
      Math.floor(Math.min(...places) + half) - 1,
      Math.ceil(Math.max(...places) + half) + 1,
    ];
    return [Math.max(0, first) - half, Math.min(size[i], last) - half];
  };
  const [[left, right], [top, bottom]] = [reach(0), reach(1)];
  if (!(left < right && top < bottom)) return undefined;
  const [across, up] = [2 / size[0], -2 / size[1]];
  return fromRows([across * (right - left), 0, 0, across * left], [0, up * (bottom - top), 0, up * top]);
}
