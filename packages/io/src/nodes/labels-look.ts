import { type Color, type DType, type ImageOptions, MOST_COLORS } from '@microvis/core';

/** Steps of this angle keep the hues of near ids far apart. */
const GOLDEN_ANGLE = 137.508;

/** Shows each id in a colour of its own, and 0 as clear. Ids beyond the longest colormap share its last colour. */
export function labelsLook(dtype: DType): Omit<ImageOptions, 'data'> {
  const count = dtype === 'uint8' || dtype === 'int8' || dtype === 'bool' ? 256 : MOST_COLORS;
  const colorOf = (id: number): Color =>
    id === 0 ? [0, 0, 0, 0] : `hsl(${Math.round(id * GOLDEN_ANGLE) % 360}, 85%, ${45 + 10 * (id % 3)}%)`;
  return {
    cmap: Array.from({ length: count }, (_, id) => colorOf(id)),
    clim: [0, count - 1],
    interpolation: 'nearest',
    blending: 'translucent',
    opacity: 0.6,
    metadata: { isLabels: true },
  };
}
