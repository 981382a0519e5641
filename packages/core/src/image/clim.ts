import { type Elements, percentiles } from '../array/statistics.ts';
import { MicrovisError, mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import { checkNames } from '../names.ts';

export type Limits = readonly [low: number, high: number];

/** Contrast limits: two values, two percentiles of the data, or `'auto'`. */
export type Clim = Limits | { readonly pmin: number; readonly pmax: number } | 'auto';

export function parseClim(given: Clim): Clim {
  if (given === 'auto') return given;
  if (Array.isArray(given) && given.length === 2 && given.every(Number.isFinite)) {
    checkOrder('low', given[0], 'high', given[1]);
    return given;
  }
  if (!isPlainObject(given)) throw mismatch(given, "[low, high], { pmin, pmax } or 'auto'");
  checkNames('option', Object.keys(given), ['pmin', 'pmax']);
  const { pmin, pmax } = given;
  if (![pmin, pmax].every((percent) => typeof percent === 'number' && percent >= 0 && percent <= 100)) {
    throw mismatch(given, '`pmin` and `pmax` in percent, from 0 to 100');
  }
  checkOrder('pmin', pmin, 'pmax', pmax);
  return given;
}

function checkOrder(lowName: string, low: number, highName: string, high: number): void {
  if (low < high) return;
  throw new MicrovisError('invalid-value', `${lowName} (${low}) must be below ${highName} (${high}).`);
}

/** Limits that can be used whatever the range of the data, even if that is one value or none. */
export function usableLimits(range: Limits | undefined): Limits {
  const [low, high] = range ?? [0, 0];
  return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
}

/** `values` and `automatic` are asked only when needed, as they may take a pass over the data. */
export function resolveClim(clim: Clim, values: () => Elements, automatic: () => Limits): Limits {
  if (clim === 'auto') return automatic();
  if (!('pmin' in clim)) return clim;
  const [low = 0, high = 0] = percentiles(values(), [clim.pmin, clim.pmax]) ?? [];
  // In a nearly empty image both percentiles fall on the background.
  return low < high ? [low, high] : automatic();
}
