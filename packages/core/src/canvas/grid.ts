import { mismatch } from '../error.ts';
import { isPlainObject } from '../model/json.ts';
import type { ViewOptions } from '../view/view.ts';

export type GridOptions = Omit<ViewOptions, 'position' | 'size'> & { rows?: number; columns?: number };

/** The options of each view of a grid, row by row. */
export function gridCells(options: GridOptions): ViewOptions[] {
  if (!isPlainObject(options)) throw mismatch(options, '{ rows, columns }');
  const { rows = 1, columns = 1, ...shared } = options;
  if (![rows, columns].every((count) => Number.isInteger(count) && count >= 1 && count <= 100)) {
    throw mismatch({ rows, columns }, 'integers from 1 to 100');
  }
  return Array.from({ length: rows * columns }, (_, i) => ({
    ...shared,
    position: [`${((i % columns) * 100) / columns}%`, `${(Math.floor(i / columns) * 100) / rows}%`],
    size: [`${100 / columns}%`, `${100 / rows}%`],
  }));
}
