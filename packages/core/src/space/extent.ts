import type { Position } from './position.ts';
import type { Transform } from './transform.ts';

/** How far something reaches along one axis. */
export interface Span {
  /** The first and last sample: for an image, the centres of its pixels. */
  readonly min: number;
  readonly max: number;
  /** The distance between samples. */
  readonly step: number;
  /** The outer edges. */
  readonly start: number;
  readonly end: number;
  /** The name of the world unit, if the data states one. */
  readonly unit?: string;
}

export type Extent = Readonly<Record<string, Span>>;

/** The corners of a box in world units. */
export interface Bounds {
  readonly min: Position;
  readonly max: Position;
}

/** The span of `count` pixels, whose centres lie on the integers from 0. */
export function gridSpan(count: number): Span {
  return { min: 0, max: count - 1, step: 1, start: -0.5, end: count - 0.5 };
}

/**
 * The axes along which a node has a place: its own, and those that its transform moves it along or turns it
 * into. It is one unit thick along the added ones. Along any other axis it is shown everywhere.
 */
export function placedAxes(own: readonly string[], toWorld: Transform): string[] {
  const placed = new Set([...own, ...toWorld.anchors]);
  for (const axis of placed) {
    for (const other of toWorld.axes) {
      if (toWorld.entry(axis, other) !== 0 || toWorld.entry(other, axis) !== 0) placed.add(other);
    }
  }
  return [...placed];
}

export function transformExtent(local: Extent, toWorld: Transform): Extent {
  const own = Object.keys(local);
  if (own.length === 0) return local;
  const axes = placedAxes(own, toWorld);
  const spanAlong = (to: string): Span => {
    const shift = toWorld.entry(to);
    const span = { min: shift, max: shift, step: 0, start: shift, end: shift, unit: local[to]?.unit };
    for (const from of axes) {
      const factor = toWorld.entry(to, from);
      const { min, max, step, start, end } = local[from] ?? gridSpan(1);
      span.min += factor * (factor < 0 ? max : min);
      span.max += factor * (factor < 0 ? min : max);
      span.start += factor * (factor < 0 ? end : start);
      span.end += factor * (factor < 0 ? start : end);
      span.step = Math.hypot(span.step, factor * step);
    }
    return span;
  };
  return Object.fromEntries(axes.map((axis) => [axis, spanAlong(axis)]));
}

/** The extent that holds them all, with the finest step along each axis. */
export function unite(extents: Iterable<Extent>): Extent {
  const united: Record<string, Span> = {};
  for (const extent of extents) {
    for (const [axis, span] of Object.entries(extent)) {
      const other = united[axis] ?? span;
      united[axis] = {
        min: Math.min(span.min, other.min),
        max: Math.max(span.max, other.max),
        step: Math.min(span.step, other.step),
        start: Math.min(span.start, other.start),
        end: Math.max(span.end, other.end),
        unit: other.unit ?? span.unit,
      };
    }
  }
  return united;
}

export function boundsOf(extent: Extent): Bounds | null {
  const spans = Object.entries(extent);
  const corner = (edge: 'start' | 'end'): Position =>
    Object.fromEntries(spans.map(([axis, span]) => [axis, span[edge]]));
  return spans.length === 0 ? null : { min: corner('start'), max: corner('end') };
}
