import type { Pair } from '../space/position.ts';

/** One stroke of an overlay, in CSS px from the top left of its sprite. Colours are CSS. */
export type Mark =
  | {
      readonly kind: 'line';
      readonly from: Pair;
      readonly to: Pair;
      readonly width: number;
      readonly color: string;
    }
  | { readonly kind: 'box'; readonly at: Pair; readonly size: Pair; readonly colors: readonly string[] }
  | {
      readonly kind: 'text';
      readonly at: Pair;
      readonly text: string;
      readonly align: 'left' | 'center' | 'right';
      readonly color: string;
    };

/** A small picture that lies over a view, in CSS px from the top left of its content. */
export interface Sprite {
  readonly at: Pair;
  readonly size: Pair;
  /** A box's colours run evenly from left to right, and a text's `at` is at half its height. */
  readonly marks: readonly Mark[];
}

/** The space kept from the edge of the view, and the height of a line of text. */
export const [INSET, LINE] = [10, 16];

export const text = (
  at: Pair,
  words: string,
  align: 'left' | 'center' | 'right' = 'left',
  color = 'white',
): Mark => ({
  kind: 'text',
  at,
  text: words,
  align,
  color,
});

/** A number with no more digits than it takes to show a difference of `resolution`. */
export function formatNumber(value: number, resolution: number): string {
  if (!Number.isFinite(value)) return String(value);
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution)) + 1;
  return digits < 1 ? '0' : String(Number(value.toPrecision(Math.min(15, digits))));
}

const AXIS_COLORS: Record<string, string> = { x: '#ff6b6b', y: '#69db7c', z: '#74c0fc' };

export const axisColor = (axis: string): string => AXIS_COLORS[axis] ?? '#ffd43b';
