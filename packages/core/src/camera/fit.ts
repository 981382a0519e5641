import type { Extent } from '../space/extent.ts';
import type { Pair, Position } from '../space/position.ts';
import { displayAxes, type Orientation, orient } from './orientation.ts';

interface Framing {
  readonly center: Position;
  readonly zoom: number;
  readonly aspect: number;
}

/** The outer edges of a box along some axes. */
export type Edges = Readonly<Record<string, Pick<Extent[string], 'start' | 'end'>>>;

/** The closest framing in which the box fits a view of `size` CSS px, seen from the camera's angles. */
export function fit(
  camera: Framing & Orientation & { readonly lockAspect: boolean },
  edges: Edges,
  displayed: readonly string[],
  size: Pair,
): Framing {
  const axes = displayAxes(displayed);
  const center = { ...camera.center };
  for (const axis of axes)
    center[axis] = edges[axis] ? (edges[axis].start + edges[axis].end) / 2 : (center[axis] ?? 0);

  const turn = orient(camera, displayed);
  const zoomAlong = (row: 0 | 1): number => {
    const lengths = axes.map((axis) => (edges[axis] ? Math.abs(edges[axis].end - edges[axis].start) : 0));
    return size[row] / lengths.reduce((sum, length, i) => sum + Math.abs(turn[4 * i + row]!) * length, 0);
  };
  const [across, down] = [zoomAlong(0), zoomAlong(1)];
  const isUsable = (zoom: number): boolean => zoom > 0 && zoom < Infinity;
  if (camera.lockAspect || axes.length === 3) {
    const zoom = Math.min(across, down / camera.aspect);
    return { center, zoom: isUsable(zoom) ? zoom : camera.zoom, aspect: camera.aspect };
  }
  const zoom = isUsable(across) ? across : camera.zoom;
  return { center, zoom, aspect: (isUsable(down) ? down : camera.zoom * camera.aspect) / zoom };
}
