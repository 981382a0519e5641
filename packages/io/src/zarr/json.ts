import { isPlainObject } from '@microvis/core';
import type { Folder } from '../dataset.ts';
import { corrupt } from '../file-errors.ts';

export type Json = Readonly<Record<string, unknown>>;

/** Undefined if there is no such file. */
export async function readJson(
  folder: Folder,
  path: string,
  signal?: AbortSignal,
): Promise<Json | undefined> {
  const bytes = await folder.read(path, signal);
  if (!bytes) return undefined;
  // A copy, as browsers decode no text from a SharedArrayBuffer.
  const text = new TextDecoder().decode(new Uint8Array(bytes));
  // Development servers answer for a missing file with their index page.
  if (/^\s*<(!doctype|html)/i.test(text)) return undefined;
  let parsed: unknown;
  try {
    parsed = JSON.parse(quoteAwkwardNumbers(text));
  } catch (thrown) {
    throw corrupt(`${path} is not valid JSON`, thrown);
  }
  if (!isPlainObject(parsed)) throw corrupt(`${path} does not hold a JSON object`);
  return parsed;
}

/** Python writes NaN and Infinity bare, which is not JSON; and a 64-bit fill value does not fit a double. */
function quoteAwkwardNumbers(text: string): string {
  return text
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (token) => (token[0] === '"' ? token : `"${token}"`))
    .replace(/("fill_value"\s*:\s*)(-?\d{16,})(?=\s*[,}])/g, '$1"$2"');
}

/** Anything but an object counts as an empty one, so that optional metadata needs no checks on the way. */
export function objectOf(value: unknown): Json {
  return isPlainObject(value) ? value : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}
