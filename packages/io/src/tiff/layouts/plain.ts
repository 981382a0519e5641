import { product } from '@microvis/core';
import { type Page, planeKind } from '../structure/page.ts';
import { contiguousPlanes, findRun } from './contiguous.ts';
import { isLevelOf } from './levels.ts';
import { parseShaped } from './shaped.ts';
import { listedPlanes, type Planes, type Stack, type StackAxis } from './stack.ts';

interface Group {
  readonly pages: Page[];
  /** As tifffile describes them. */
  readonly axes?: StackAxis[];
}

/** Pages of one size and kind form a stack. The stacks of full resolution come first, in the file's order. */
export async function plainStacks(
  pages: Page[],
  description: string,
  signal?: AbortSignal,
): Promise<Stack[]> {
  // Aperio's slides do not mark their levels, but only those are tiled.
  const isSlide = description.startsWith('Aperio');
  const isReduced = (page: Page): boolean => page.reduced || (isSlide && page.tiled && page !== pages[0]);
  const isShaped = parseShaped(description, pages[0]!) !== undefined;
  const groups: Group[] = [];
  const latest = new Map<string, Group>();
  for (const page of pages) {
    const kind = [planeKind(page), isReduced(page), page.mask].join();
    const axes = isShaped
      ? parseShaped(await page.directory.text('ImageDescription', signal), page)
      : undefined;
    // tifffile describes the first page of each array that it writes; arrays of one plane are still a stack.
    let group = latest.get(kind);
    if (!group || (axes && Math.max(planeCount(axes), planeCount(group.axes ?? [])) > 1)) {
      group = { pages: [], axes };
      groups.push(group);
      latest.set(kind, group);
    }
    group.pages.push(page);
  }

  const full: (Stack & { reduced: Planes[] })[] = [];
  const others: Stack[] = [];
  for (const group of groups) {
    const first = group.pages[0]!;
    const stack = await toStack(group.pages, group.axes, signal);
    const isOwner = ({ axes, planes }: Stack): boolean =>
      planeCount(axes) === group.pages.length && isLevelOf(first, planes.first);
    const owner = isReduced(first) && !first.mask ? full.findLast(isOwner) : undefined;
    if (owner) owner.reduced.push(stack.planes);
    else if (isReduced(first) || first.mask) others.push(stack);
    else full.push({ ...stack, reduced: [] });
  }
  return [...full, ...others];
}

function planeCount(axes: readonly StackAxis[]): number {
  return product(axes.map(({ length }) => length));
}

async function toStack(pages: Page[], shaped: StackAxis[] | undefined, signal?: AbortSignal): Promise<Stack> {
  const first = pages[0]!;
  const planes = listedPlanes(pages);
  if (shaped && planeCount(shaped) === pages.length) return { axes: shaped, planes };
  // MetaMorph's STK, and tifffile if asked, write one directory for a whole stack.
  const axes = shaped ?? [{ length: first.directory.count('MetaMorphPlanes') }];
  const run = pages.length === 1 && planeCount(axes) > 1 ? await findRun(first, signal) : undefined;
  if (run) return { axes, planes: contiguousPlanes(first, run, planeCount(axes)) };
  return { axes: [{ length: pages.length }], planes };
}
