import { NDArray } from '../array/ndarray.ts';
import { mismatch } from '../error.ts';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

const DEEPEST = 64;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A deep copy of a field's value, which immer may then freeze. Arrays of data are shared, not copied. */
export function copyJson(value: unknown, depth = 0): unknown {
  if (value === null || ['boolean', 'string'].includes(typeof value) || Number.isFinite(value)) return value;
  if (value instanceof NDArray) return value;
  if (depth === DEEPEST) throw mismatch(value, `no cycle, and at most ${DEEPEST} levels of nesting`);
  if (Array.isArray(value)) return Array.from(value, (item) => copyJson(item, depth + 1));
  if (!isPlainObject(value)) throw mismatch(value, 'a value that JSON can hold');
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copyJson(item, depth + 1)]));
}

/** Compares JSON by structure, and anything else by identity. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}
