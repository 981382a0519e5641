import { clamp } from '@microvis/core';

/** The numbers that a slider runs over. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  /** The distance between its stops. Without one, it takes any number. */
  readonly step?: number;
  /** Whole numbers, but too many of them for an arrow key to visit each. */
  readonly whole?: boolean;
}

/** How far an arrow key moves: the step, or a power of ten that gives 100 to 1000 stops. */
export function strideOf({ min, max, step, whole }: Scale): number {
  // Dividing first keeps the widest spans finite; the allowance keeps 0.99999… from losing a digit.
  const power = Math.floor(Math.log10(max / 100 - min / 100) + 1e-6);
  return step ?? Math.max(whole ? 1 : Number.MIN_VALUE, Number(`1e${power}`) || 0);
}

/** Drops the noise that binary arithmetic leaves, as in 0.1 + 0.2. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

export const roundTo = (value: number, step: number): number => tidy(Math.round(value / step) * step);

/** From 0 at the start of the scale to 1 at its end. */
export function shareOf(value: number, { min, max }: Scale): number {
  return clamp((value / 2 - min / 2) / (max / 2 - min / 2) || 0, 0, 1);
}

/** Six digits, or as many as it takes to tell apart values that are a tenth of `stride` from each other. */
export function formatNumber(value: number, stride = 0.1): string {
  if (Number.isSafeInteger(value)) return String(value);
  const digits = clamp(Math.ceil(Math.log10(Math.abs(value) / stride)) + 1, 6, 17);
  return String(Number(value.toPrecision(digits)));
}
