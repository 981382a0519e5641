import { mismatch } from '../error.ts';
import type { Pair } from '../space/position.ts';

/** Points `[place in the colormap, opacity of one voxel]`, both in 0–1, with straight lines between them. */
export type OpacityCurve = readonly Pair[];

export function parseOpacityCurve(given: OpacityCurve): OpacityCurve {
  const isUnit = (part: unknown): boolean => typeof part === 'number' && part >= 0 && part <= 1;
  const isPoint = (point: Pair, i: number): boolean =>
    Array.isArray(point) && point.length === 2 && point.every(isUnit) && point[0] >= (given[i - 1]?.[0] ?? 0);
  if (Array.isArray(given) && given.length > 0 && given.every(isPoint)) return given;
  throw mismatch(given, 'points [place, opacity], both from 0 to 1, in rising order of place');
}

/** The curve is level before its first point and after its last. */
export function opacityAt(curve: OpacityCurve, place: number): number {
  const next = curve.findIndex(([at]) => at > place);
  if (next <= 0) return curve.at(next)![1];
  const [[from, low], [to, high]] = [curve[next - 1]!, curve[next]!];
  return low + ((high - low) * (place - from)) / (to - from);
}
