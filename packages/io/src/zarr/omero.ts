import type { ChannelLook } from '../dataset.ts';
import { listOf, objectOf, stringOf } from './json.ts';

/** One look for each of `count` channels. These are only hints, so what makes no sense is left out. */
export function channelLooks(omero: unknown, count: number): ChannelLook[] | undefined {
  const { channels, rdefs } = objectOf(omero);
  const stated = listOf(channels);
  if (stated.length === 0) return undefined;
  // Bio-Formats gives a lone grey channel the colour 808080, which would halve its brightness.
  const isGrey = count === 1 && objectOf(rdefs).model === 'greyscale';
  return Array.from({ length: count }, (_, i) => {
    const { label, color, window, active, inverted } = objectOf(stated[i]);
    const { start, end, min, max } = objectOf(window);
    const name = stringOf(label);
    const hex = isGrey ? 'ffffff' : /^#?([\da-f]{6})([\da-f]{2})?$/i.exec(stringOf(color) ?? '')?.[1];
    const ramp = hex && ['#000000', `#${hex.toLowerCase()}`];
    const clim = limits(start, end) ?? limits(min, max);
    return {
      ...(name && { name }),
      ...(ramp && { cmap: inverted === true ? ramp.toReversed() : ramp }),
      ...(clim && { clim }),
      ...(typeof active === 'boolean' && { visible: active }),
    };
  });
}

function limits(low: unknown, high: unknown): [number, number] | undefined {
  if (typeof low !== 'number' || typeof high !== 'number') return undefined;
  return low < high && Number.isFinite(high - low) ? [low, high] : undefined;
}
