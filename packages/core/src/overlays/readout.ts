import { hitsAt, type PickedValue, pickInView, positionUnder } from '../view/pick.ts';
import type { View } from '../view/view.ts';
import { formatNumber, INSET, LINE, type Sprite, text } from './sprite.ts';

const MOST_NODES = 8;

function formatValue(value: PickedValue): string {
  if (typeof value === 'object') return value.map(formatValue).join(', ');
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(value);
  // Six digits, but never so few that a large value loses its fraction.
  return formatNumber(value, Math.min(Math.abs(value) / 1e5, 1e-3));
}

/** The position under the pointer, and then the value of each node there. */
export function readoutLines(view: View): string[] {
  const { hover, dims, camera } = view;
  if (!hover || !view.holds(hover)) return [];
  const position = pickInView(view, hover)?.position ?? positionUnder(view, hover);
  const coordinates = dims.axes.map((axis) => {
    const resolution = dims.displayed.includes(axis) ? 1 / camera.zoom : dims.range(axis).step / 1000;
    return `${axis} ${formatNumber(position[axis] ?? 0, resolution)} ${dims.units[axis] ?? ''}`.trim();
  });
  const values = hitsAt(view, hover)
    .filter(({ node }) => node.interactive)
    .slice(0, MOST_NODES)
    .map(({ node, index, value }) =>
      `${node.name} [${[index].flat().join(', ')}] = ${formatValue(value)}`.trim(),
    );
  return [coordinates.join(',  '), ...values.reverse()];
}

/** In the top left corner. */
export function readout(view: View): Sprite[] {
  const marks = readoutLines(view).map((line, i) => text([2, (i + 0.5) * LINE], line));
  return marks.length === 0
    ? []
    : [{ at: [INSET, INSET - 2], size: [Math.min(480, view.contentSize[0]), marks.length * LINE], marks }];
}
