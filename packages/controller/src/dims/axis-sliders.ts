import type { Dims } from '@microvis/core';
import { element, setChildren } from '../element.ts';
import type { Controller } from '../panel/panel.ts';
import type { Row } from '../panel/row.ts';
import { axisRow } from './axis-row.ts';

/** The axes that are not displayed, and have more than one stop. */
export function slidingAxes(dims: Dims): string[] {
  return dims.axes.filter((axis) => !dims.displayed.includes(axis) && dims.range(axis).count > 1);
}

/** Calls `update` now, and whenever the dims or their ranges change. Returns the function that stops it. */
export function followDims(dims: Dims, update: () => void): () => void {
  let isFollowing = true;
  let isDue = false;
  // Dims settle only when read, and a view that is not being drawn has no other reader.
  const nudge = (): void => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      if (isFollowing) void dims.axes;
    });
  };
  const view = dims.context?.model;
  update();
  dims.events.on('change', update);
  dims.events.on('ranges', update);
  view?.events.on('change', nudge);
  return () => {
    isFollowing = false;
    dims.events.off('change', update);
    dims.events.off('ranges', update);
    view?.events.off('change', nudge);
  };
}

/** A row for each sliding axis. Rows come and go with the scene. */
export function axisSliders(dims: Dims): Controller {
  const grid = element('div');
  const root = element('div', { className: 'mv-axes' });
  const rows = new Map<string, Row>();
  const keep = (axes: readonly string[]): void => {
    for (const [axis, row] of rows) {
      if (axes.includes(axis)) continue;
      row.dispose();
      rows.delete(axis);
    }
    for (const axis of axes) {
      if (!rows.has(axis)) rows.set(axis, axisRow(dims, axis));
      rows.get(axis)!.refresh();
    }
    setChildren(
      grid,
      axes.map((axis) => rows.get(axis)!.element),
    );
    setChildren(root, axes.length > 0 ? [grid] : []);
  };
  const stop = followDims(dims, () => keep(slidingAxes(dims)));
  return {
    element: root,
    dispose() {
      stop();
      keep([]);
    },
  };
}
