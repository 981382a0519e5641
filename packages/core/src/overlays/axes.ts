import { displayAxes, orient } from '../camera/orientation.ts';
import { toPixels } from '../camera/viewpoint.ts';
import { fromRows, transform, type Vector, vector } from '../space/matrix.ts';
import type { Pair } from '../space/position.ts';
import type { View } from '../view/view.ts';
import { axisColor, type Mark, type Sprite, text } from './sprite.ts';

/** Which way each displayed axis points on screen, the furthest first. */
function directions({ camera, dims }: View): { axis: string; toward: Vector }[] {
  const turn = orient(camera, dims.displayed);
  return displayAxes(dims.displayed)
    .map((axis, j) => ({ axis, toward: vector((i) => turn[4 * j + i]!) }))
    .toSorted((a, b) => b.toward[2] - a.toward[2]);
}

const along = (middle: number, toward: Vector, length: number): Pair => [
  middle + toward[0] * length,
  middle + toward[1] * length,
];

/** In the bottom left corner: an arm for each displayed axis. */
export function axesIndicator(view: View): Sprite[] {
  const [arm, middle] = [26, 44];
  const marks = directions(view).flatMap(({ axis, toward }): Mark[] => [
    {
      kind: 'line',
      from: [middle, middle],
      to: along(middle, toward, arm),
      width: 2,
      color: axisColor(axis),
    },
    text(along(middle, toward, arm + 9), axis, 'center', axisColor(axis)),
  ]);
  return [{ at: [0, view.contentSize[1] - 2 * middle], size: [2 * middle, 2 * middle], marks }];
}

/** Marks the point of the dims: in 2D with lines across the view, and in 3D with a small cross. */
export function crosshair(view: View): Sprite[] {
  const {
    viewpoint,
    contentSize: [width, height],
  } = view;
  const axes = displayAxes(viewpoint.displayed);
  const place = vector((i) => viewpoint.point[axes[i] ?? ''] ?? 0);
  const [px, py, , w] = transform(toPixels(viewpoint, fromRows()), place);
  if (w <= 0) return [];
  const [x, y] = [width / 2 + px / w / viewpoint.pixelRatio, height / 2 + py / w / viewpoint.pixelRatio];

  if (axes.length === 3) {
    const reach = 16;
    const marks = directions(view).map(({ axis, toward }): Mark => {
      return {
        kind: 'line',
        from: along(reach, toward, 1 - reach),
        to: along(reach, toward, reach - 1),
        width: 1.5,
        color: axisColor(axis),
      };
    });
    return [{ at: [x - reach, y - reach], size: [2 * reach, 2 * reach], marks }];
  }
  // The lines leave a gap, so that they do not hide the pixel they mark.
  const gap = 6;
  const line = (axis: string, at: Pair, size: Pair): Sprite => ({
    at,
    size,
    marks: [{ kind: 'box', at: [0, 0], size, colors: [axisColor(axis)] }],
  });
  return [
    line(axes[0]!, [x - gap - width, y - 0.5], [width, 1]),
    line(axes[0]!, [x + gap, y - 0.5], [width, 1]),
    line(axes[1]!, [x - 0.5, y - gap - height], [1, height]),
    line(axes[1]!, [x - 0.5, y + gap], [1, height]),
  ];
}
