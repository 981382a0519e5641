import { corrupt } from '../../file-errors.ts';
import { type Page, pixelKind, readSubPages } from '../structure/page.ts';
import type { Planes, Stack } from './stack.ts';

/** Whether `page` can be `full` made smaller, by one factor both ways. A slide's label, for one, cannot. */
export function isLevelOf(page: Page, full: Page): boolean {
  if (pixelKind(page) !== pixelKind(full) || page.width > full.width || page.height > full.height)
    return false;
  if (page.width === full.width && page.height === full.height) return false;
  // Each side may have been rounded either way.
  const least = Math.max(full.width / (page.width + 1), full.height / (page.height + 1));
  return least <= Math.min(full.width / (page.width - 1), full.height / (page.height - 1));
}

/** The resolutions of a stack, finest first. */
export async function findLevels({ planes, reduced = [] }: Stack, signal?: AbortSignal): Promise<Planes[]> {
  const nested = (await readSubPages(planes.first, signal)).map(
    (first, place): Planes => ({
      first,
      async get(index, signal) {
        const page = (await readSubPages(await planes.get(index, signal), signal))[place];
        if (!page) throw corrupt(`plane ${index} lacks a level of the pyramid`);
        return page;
      },
    }),
  );
  const area = ({ first }: Planes): number => first.width * first.height;
  const smaller = [...nested, ...reduced]
    .filter(({ first }) => isLevelOf(first, planes.first))
    .sort((a, b) => area(b) - area(a));
  return [planes, ...smaller].filter((level, i, all) => i === 0 || area(level) < area(all[i - 1]!));
}
