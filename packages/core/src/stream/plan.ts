import { allocate } from '../array/dtype.ts';
import type { Region } from '../array/region.ts';
import { product } from '../array/strides.ts';
import type { Slice } from '../image/slice.ts';
import { vector } from '../space/matrix.ts';
import type { LazyArray } from './lazy-array.ts';
import type { Level } from './levels.ts';
import { type Ruler, rulersOf } from './mosaic.ts';
import type { LocalBox, Sight } from './visible-box.ts';

/** What to hold of a lazy array, to draw one view of it. */
export interface Plan {
  /** The index of the level to read. */
  readonly level: number;
  /** Only every so many elements of that level are kept, along each axis. */
  readonly skip: number;
  /** The box to hold. It reaches past what is in view, to the edges of chunks. */
  readonly rulers: readonly Ruler[];
  /** The part of that box which is in view. */
  readonly needed: Region;
  /** Whether that is less than the view shows, as the rest would take too many reads. */
  readonly isCropped: boolean;
  /** Whether it is coarser than was wished, so as to fit. */
  readonly isReduced: boolean;
}

/** What one plan may cost. */
export interface Allowance {
  readonly bytes: number;
  /** The longest side, along each axis of the slice. */
  readonly sides: readonly number[];
  /** Elements that interpolation reads beyond those in view. */
  readonly apron: number;
}

/** A box grows to a multiple of its chunks, or of this if they are longer, so that small pans leave it as it is. */
const LONGEST_ALIGNMENT = 512;
const MOST_CHUNKS = 10_000;
const MOST_BYTES_READ = 4e9;
const ROUNDING = 1e-6;

/** In 2D: the coarsest level that has an element for each screen pixel, or a coarser one if that does not fit. */
export function planFlat(
  data: LazyArray,
  slice: Slice,
  { box, pixelSizes }: Sight,
  allowance: Allowance,
): Plan {
  const largestPixel = ({ factor }: Level): number =>
    Math.max(
      ...slice.axes.map((axis, i) =>
        axis < 0 || factor[axis] === undefined ? 0 : factor[axis] * pixelSizes[i]!,
      ),
    );
  const first = Math.max(
    0,
    data.resolutions.findLastIndex((level) => largestPixel(level) <= 1 + ROUNDING),
  );
  // With no level near the screen's resolution, most elements would be held and never drawn.
  const skip = 2 ** Math.max(0, Math.floor(-Math.log2(largestPixel(data.resolutions[first]!))) - 1);
  return firstThatFits(data, slice, box, allowance, first, skip);
}

/** In 3D: the finest level that fits. */
export function planVolume(data: LazyArray, slice: Slice, box: LocalBox, allowance: Allowance): Plan {
  return firstThatFits(data, slice, box, allowance, 0, 1);
}

/** The part of the box that is as deep as the view is wide, around the camera's centre. */
export function boxAroundFocus({ box, focus, pixelSizes }: Sight, viewSide: number): LocalBox | undefined {
  const reach = vector((i) => viewSide / 2 / pixelSizes[i]);
  const min = vector((i) => Math.max(box.min[i], focus[i] - reach[i]));
  const max = vector((i) => Math.min(box.max[i], focus[i] + reach[i]));
  return min.every((part, i) => part < max[i]!) ? { min, max } : undefined;
}

function firstThatFits(
  data: LazyArray,
  slice: Slice,
  whole: LocalBox,
  allowance: Allowance,
  first: number,
  firstSkip: number,
): Plan {
  const itemBytes = allocate(data.dtype, 0).BYTES_PER_ELEMENT;
  const last = data.resolutions.length - 1;
  let [level, skip, box, crops] = [first, firstSkip, whole, 0];
  for (;;) {
    const { rulers, needed } = layOut(data.resolutions[level]!, slice, box, skip, allowance.apron);
    const { chunks, factor } = data.resolutions[level]!;
    const reads = product(
      rulers.map(({ step }, axis) => {
        const count = needed.stop[axis]! - needed.start[axis]!;
        return Math.min(count, Math.ceil((count * step) / factor[axis]! / chunks[axis]!));
      }),
    );
    const sides = slice.axes.map((axis) => rulers[axis]?.count ?? 1);
    const bytes = itemBytes * product(rulers.map(({ count }) => count));
    const isHeld =
      (bytes <= allowance.bytes && sides.every((side, i) => side <= allowance.sides[i]!)) ||
      Math.max(...sides) <= 2;
    // A slab can be too deep to read however narrow it is, so cropping gives up in the end.
    const isRead =
      (reads <= MOST_CHUNKS && reads * product(chunks) * itemBytes <= MOST_BYTES_READ) ||
      reads === 1 ||
      crops > 100;
    if (isHeld && isRead)
      return {
        level,
        skip,
        rulers,
        needed,
        isCropped: crops > 0,
        isReduced: level > first || skip > firstSkip,
      };
    if (level < last) [level, skip] = [level + 1, 1];
    else if (isRead) skip *= 2;
    else [box, skip, crops] = [shrink(box), 1, crops + 1];
  }
}

function shrink({ min, max }: LocalBox): LocalBox {
  return {
    min: vector((i) => 0.85 * min[i] + 0.15 * max[i]),
    max: vector((i) => 0.15 * min[i] + 0.85 * max[i]),
  };
}

function layOut(
  level: Level,
  slice: Slice,
  box: LocalBox,
  skip: number,
  apron: number,
): Pick<Plan, 'rulers' | 'needed'> {
  // Hidden axes and samples keep the finest level's indices, so that a slab has as many planes at any level.
  const rulers = rulersOf(slice.region);
  const [start, stop] = [rulers.map(() => 0), rulers.map(({ count }) => count)];
  for (const [i, axis] of slice.axes.entries()) {
    if (axis < 0) continue;
    const kept = Math.min(skip, level.shape[axis]!);
    const [step, offset] = [level.factor[axis]! * kept, level.offset[axis]!];
    const length = Math.ceil(level.shape[axis]! / kept);
    const from = Math.min(
      length - 1,
      Math.max(0, Math.floor((box.min[i]! - offset) / step + ROUNDING) - apron),
    );
    const to = Math.max(
      from + 1,
      Math.min(length, Math.ceil((box.max[i]! - offset) / step - ROUNDING) + apron),
    );
    const grain = Math.ceil(Math.min(LONGEST_ALIGNMENT, level.chunks[axis]!) / kept);
    const [low, high] = [Math.floor(from / grain) * grain, Math.min(length, Math.ceil(to / grain) * grain)];
    rulers[axis] = { first: offset + (low + 0.5) * step, step, count: high - low };
    [start[axis], stop[axis]] = [from - low, to - low];
  }
  return { rulers, needed: { start, stop } };
}
