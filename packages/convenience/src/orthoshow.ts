import type { DataInput, Position, View, ViewPointerEvent } from '@microvis/core';
import { type Arrange, type ShownCanvas, type ShowOptions, show } from './show.ts';
import { OBLIQUE, spaceAxes } from './space-axes.ts';

/**
 * Shows a stack cut three ways and in 3D: `canvas.views` are yx, zx, yz and the volume. They share one scene
 * and one point, and a click in any of them moves it.
 *
 * @example
 * orthoshow(await imread('stent.npz')).view.dims.point = { z: 120, y: 64, x: 70 };
 */
export function orthoshow(data: DataInput, options: ShowOptions = {}): ShownCanvas {
  return show('orthoshow', data, options, arrange);
}

const arrange: Arrange = (canvas, scene, overlays) => {
  const shared = {
    scene,
    size: ['50%', '50%'],
    borderWidth: 1,
    borderColor: '#333',
    crosshair: true,
    ...overlays,
  } as const;
  const first = canvas.addView(shared);
  const [z, y, x] = spaceAxes('orthoshow', first.dims);
  // Each cut lies beside the one that it shares an axis with.
  const cuts = [
    first,
    canvas.addView({ ...shared, position: [0, '50%'], dims: { displayed: [z, x] } }),
    canvas.addView({ ...shared, position: ['50%', 0], dims: { displayed: [y, z] } }),
  ];
  canvas.addView({ ...shared, position: ['50%', '50%'], dims: { displayed: [z, y, x] }, camera: OBLIQUE });

  for (const { camera } of cuts) camera.alsoFits = cuts.map(({ dims }) => dims.displayed);
  first.invalidate();
  for (const { camera } of cuts.slice(1)) first.camera.link(camera, { fields: ['center', 'zoom'] });
  const { views } = canvas;
  sharePoint(views);
  followClicks(views);

  // It starts in the middle, and goes back there when the data changes shape.
  let ranges = '';
  const centre = (): void => {
    const axes = [z, y, x].filter((axis) => first.dims.axes.includes(axis));
    const next = JSON.stringify(axes.map((axis) => first.dims.range(axis)));
    if (next !== ranges)
      for (const axis of axes) first.dims.setStep(axis, Math.floor((first.dims.range(axis).count - 1) / 2));
    ranges = next;
  };
  centre();
  first.dims.events.on('ranges', centre);
  return first;
};

/** At once, and not by events: a late one would carry an old point back. */
function sharePoint(views: readonly View[]): void {
  let isSharing = false;
  for (const { dims } of views) {
    dims.observe(({ field }) => {
      if (field !== 'point' || isSharing) return;
      isSharing = true;
      try {
        for (const other of views) other.dims.point = dims.point;
      } finally {
        isSharing = false;
      }
    });
  }
}

function followClicks(views: readonly View[]): void {
  let before: Position[] = [];
  for (const view of views) {
    view.events.on('click', (event) => {
      before = [...before.slice(-1), view.dims.point];
      moveToClick(event);
    });
    // A double click resets the camera, and its two clicks were not meant for the point.
    view.events.on('dblclick', () => view.dims.set({ point: before[0] }));
  }
}

function moveToClick({ view: { dims }, position, node, button }: ViewPointerEvent): void {
  // In 3D a click beside the volume has no depth.
  if (button !== 0 || (dims.displayed.length === 3 && !node)) return;
  const nearestStop = (axis: string): [string, number] => {
    const { min, step, count } = dims.range(axis);
    return [axis, min + step * Math.min(count - 1, Math.max(0, Math.round((position[axis]! - min) / step)))];
  };
  dims.point = Object.fromEntries(dims.displayed.map(nearestStop));
}
