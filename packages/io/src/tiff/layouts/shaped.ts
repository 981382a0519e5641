import type { Page } from '../structure/page.ts';
import type { StackAxis } from './stack.ts';

/**
 * The axes before those of the page, from a description such as tifffile writes: `{"shape": [5, 2, 64, 64]}`.
 * Undefined for any other description, and for a shape that does not end with the page's.
 */
export function parseShaped(description: string, page: Page): StackAxis[] | undefined {
  if (!description.startsWith('{')) return undefined;
  let stated: { shape?: unknown; axes?: unknown };
  try {
    stated = JSON.parse(description);
  } catch {
    return undefined;
  }
  const { shape } = stated;
  if (!Array.isArray(shape) || !shape.every((length) => Number.isInteger(length) && length > 0))
    return undefined;
  const letters = typeof stated.axes === 'string' && stated.axes.length === shape.length ? stated.axes : '';
  const axes = shape
    .map((length: number, i) => ({ name: letters[i]?.toLowerCase(), length }))
    .filter(({ length }) => length > 1);

  const { height, width, samples } = page;
  const own = (page.planar ? [samples, height, width] : [height, width, samples]).filter(
    (length) => length > 1,
  );
  const leading = axes.length - own.length;
  if (leading < 0 || own.some((length, i) => axes[leading + i]!.length !== length)) return undefined;
  const before = axes.slice(0, leading);
  const names = new Set(before.map(({ name }) => name).filter((name) => /^[tzc]$/.test(name ?? '')));
  return names.size === leading ? before : before.map(({ length }) => ({ length }));
}
