import type { Position } from '@microvis/core';
import { element, setChildren } from '../element.ts';
import { type NumberBox, numberBox } from '../inputs/box.ts';
import { type Commit, partOf } from '../inputs/commit.ts';
import type { Shape } from '../schema/read-schema.ts';
import type { Control } from './control.ts';

type Vector = readonly number[];

/** A number box for each member of a tuple. */
export function vectorControl(
  label: string,
  items: readonly Shape[],
  commit: Commit<Vector>,
): Control<Vector> {
  let vector: Vector = [];
  const boxes = items.map((_, i) => {
    const complete = (member: number): Vector => vector.with(i, member);
    return numberBox(`${label} ${i + 1}`, partOf(commit, complete));
  });
  return {
    element: element('div', { className: 'mv-vector' }, ...boxes.map((box) => box.element)),
    show(value) {
      vector = value;
      for (const [i, { step, integer }] of items.entries()) {
        boxes[i]!.show(value[i]!, step ?? (integer ? 1 : undefined));
      }
    },
  };
}

/** A number box for each axis that a position has. */
export function positionControl(label: string, commit: Commit<Position>): Control<Position> {
  let position: Position = {};
  const root = element('div', { className: 'mv-vector mv-position' });
  const cells = new Map<string, { cell: HTMLElement; box: NumberBox }>();
  const cellOf = (axis: string): HTMLElement => {
    if (!cells.has(axis)) {
      const complete = (place: number): Position => ({ ...position, [axis]: place });
      const box = numberBox(`${label} ${axis}`, partOf(commit, complete));
      cells.set(axis, { box, cell: element('label', { className: 'mv-line' }, axis, box.element) });
    }
    const { cell, box } = cells.get(axis)!;
    box.show(position[axis]!);
    return cell;
  };
  return {
    element: root,
    show(value) {
      position = value;
      setChildren(root, Object.keys(value).map(cellOf));
    },
  };
}
