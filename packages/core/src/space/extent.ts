import type { Position } from './position.ts';
import type { Transform } from './transform.ts';

/** How far something reaches along one axis. */
export interface Span {
  /** The first and last sample: for an image, the centres of its pixels. */
  readonly min: number;
  readonly max: number;
  /** The distance between samples. */
  readonly step: number;
  /** Its samples are single planes of separate nodes, so `step` gives way to that of any real stack. */
  readonly isSparse?: boolean;
  /** The outer edges. */
  readonly start: number;
  readonly end: number;
  /** The name of the world unit, if the data states one. */
  readonly unit?: string;
  /** A different unit, that some other node states for this axis. */
  readonly otherUnit?: string;
}

export type Extent = Readonly<Record<string, Span>>;

/** The corners of a box in world units. */
export interface Bounds {
  readonly min: Position;
  readonly max: Position;
}

const FLAT: Span = { min: 0, max: 0, step: 0, start: 0, end: 0 };

/** The span of `count` pixels, whose centres lie on the integers from 0. */
export function gridSpan(count: number): Span {
  return { min: 0, max: count - 1, step: 1, start: -0.5, end: count - 0.5 };
}

/**
 * The axes along which a node has a place: its own, and those that its transform moves it along or turns it
 * into. It has no thickness along the added ones. Along any other axis it is shown everywhere.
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
      const { min, max, step, start, end } = local[from] ?? FLAT;
      span.min += factor * (factor < 0 ? max : min);
      span.max += factor * (factor < 0 ? min : max);
      span.start += factor * (factor < 0 ? end : start);
      span.end += factor * (factor < 0 ? start : end);
      span.step = Math.hypot(span.step, factor * step);
    }
    return { ...span, step: span.step || 1, isSparse: span.min === span.max };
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
        step: stepOfBoth(span, other),
        isSparse: span.isSparse && other.isSparse,
        start: Math.min(span.start, other.start),
        end: Math.max(span.end, other.end),
        unit: other.unit ?? span.unit,
        otherUnit:
          other.otherUnit ?? span.otherUnit ?? (differ(other.unit, span.unit) ? span.unit : undefined),
      };
    }
  }
  return united;
}

function stepOfBoth(a: Span, b: Span): number {
  if (!a.isSparse || !b.isSparse)
    return Math.min(...[a, b].filter(({ isSparse }) => !isSparse).map(({ step }) => step));
  const gaps = [a.min, a.max].flatMap((p) => [b.min, b.max].map((q) => Math.abs(p - q)));
  const spacings = [a, b].filter(({ min, max }) => min < max).map(({ step }) => step);
  const steps = [...gaps, ...spacings].filter((gap) => gap > 1e-9 * Math.max(...gaps));
  return Math.min(...(steps.length > 0 ? steps : [a.step, b.step]));
}

const spelling = (unit: string): string =>
  unit.replace(/^([\u00b5\u03bc]m|microns?|micromet(er|re)s?)$/, 'um');

function differ(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && spelling(a) !== spelling(b);
}

/** Units are labels, and are never converted. This says so where that puts a picture out of proportion. */
export function unitNotice(extent: Extent, displayed: readonly string[]): string | undefined {
  const lengths = displayed
    .map((axis) => extent[axis]?.unit)
    .filter((unit) => unit && /^[kcmunp]?m$/.test(spelling(unit)));
  const pairs = [
    ...Object.values(extent).map(({ unit, otherUnit }) => [unit, otherUnit]),
    ...lengths.map((unit) => [lengths[0], unit]),
  ];
  const [a, b] = pairs.find(([first, second]) => differ(first, second)) ?? [];
  return (
    a &&
    `This view mixes ${a} and ${b}, which are drawn as if they were one unit. Give its data the same units.`
  );
}

export function boundsOf(extent: Extent): Bounds | null {
  const spans = Object.entries(extent);
  const corner = (edge: 'start' | 'end'): Position =>
    Object.fromEntries(spans.map(([axis, span]) => [axis, span[edge]]));
  return spans.length === 0 ? null : { min: corner('start'), max: corner('end') };
}
