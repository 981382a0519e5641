import { clamp, type Limits } from '@microvis/core';
import { Storage, type Stored } from './storage.ts';

/** The two uniforms with which `levelOf` in levels.glsl maps limits to 0 and 1. */
export interface Window {
  readonly window: readonly number[];
  readonly base: readonly number[];
}

/** In two steps, as the power of two alone can overflow. */
const timesTwoTo = (value: number, power: number): number =>
  value * 2 ** (power >> 1) * 2 ** (power - (power >> 1));

/** The shader works out `(value − base) × scale + bias`, where the base is a value near `low` that it can hold. */
export function windowOf([low, high]: Limits, { storage, isSigned }: Stored): Window {
  const exponent = Math.floor(Math.log2(Math.max(Math.abs(low), Math.abs(high))));
  const from = (limits: number[], base: number, unit = 0, words = 0n): Window => {
    const [start = 0, end = 1] = limits;
    const scale = Math.min(0.5 / (end / 2 - start / 2), 1e24);
    const pieces = [0n, 16n, 32n, 48n].map((shift) => Number((words >> shift) & 0xffffn));
    return { window: [scale, clamp((base - start) * scale, -1e30, 1e30), base, unit], base: pieces };
  };

  if (storage === Storage.float) {
    const unit = 2 ** -clamp(exponent, -120, 120);
    return from([low * unit, high * unit], Math.fround(clamp(low * unit, -1e30, 1e30)), unit);
  }
  if (storage === Storage.double) {
    // Fixed point, in which a value with the biased exponent `top` keeps its 53 bits, moved 8 to the left.
    const top = clamp(exponent + 1024, 1, 2046);
    const limits = [low, high].map((limit) => timesTwoTo(limit, 1083 - top));
    const base = Math.round(limits[0]!);
    return from(limits, base, top, BigInt(base) + 2n ** 63n);
  }
  if (storage === Storage.byte || storage === Storage.short)
    return from([low, high], clamp(Math.round(low), -65536, 65536));

  const count = storage === Storage.int ? 2 ** 32 : 2 ** 64;
  const least = isSigned ? -count / 2 : 0;
  const base = clamp(Math.round(low), least, least + count - Math.max(1, count / 2 ** 53));
  return from([low, high], base, 0, BigInt(base) - BigInt(least));
}
