import { corrupt } from '../../file-errors.ts';
import type { XmlElement } from './xml.ts';

export function wholeNumber({ attributes }: XmlElement, key: string): number | undefined {
  const text = attributes.get(key);
  if (text === undefined) return undefined;
  if (!/^\s*\+?\d{1,15}\s*$/.test(text)) throw corrupt(`its OME-XML has ${key}="${text}"`);
  return Number(text);
}

/** The earliest page that the TiffData elements name, which is the cheapest to reach. */
export function firstPageOf(data: readonly XmlElement[]): number | undefined {
  const least = data.reduce((page, element) => Math.min(page, wholeNumber(element, 'IFD') ?? 0), Infinity);
  return data.length > 0 ? least : undefined;
}

/** From the index of a plane to that of its page, as TiffData elements say. `axes` are slowest first. */
export function mapPlanes(
  data: readonly XmlElement[],
  axes: readonly { name: string; length: number }[],
): (plane: number) => number {
  const runs = data.map((element) => {
    const page = wholeNumber(element, 'IFD');
    const stated = wholeNumber(element, 'PlaneCount') ?? wholeNumber(element, 'NumPlanes');
    const start = axes.reduce((plane, { name, length }) => {
      const key = `First${name.toUpperCase()}`;
      const index = wholeNumber(element, key) ?? 0;
      if (index >= length) throw corrupt(`its OME-XML has ${key}="${index}", on an axis of ${length}`);
      return plane * length + index;
    }, 0);
    // With no count, an element means one page if it names one, and otherwise all of them.
    return { start, page: page ?? 0, count: stated ?? (page === undefined ? Infinity : 1) };
  });
  // Most writers give each plane an element, so a search through all would be slow for long series.
  const byStart = new Map(runs.filter(({ count }) => count > 0).map((run) => [run.start, run]));
  return (plane) => {
    const run =
      byStart.get(plane) ?? runs.findLast(({ start, count }) => start <= plane && plane < start + count);
    if (!run) throw corrupt(`its OME-XML gives no page for plane ${plane}`);
    return run.page + plane - run.start;
  };
}
