import type { ArrayDescription } from '../array/array-input.ts';
import type { AxesInput } from '../array/axes.ts';
import type { DType } from '../array/dtype.ts';
import type { Region } from '../array/region.ts';

/**
 * An array that is read one chunk at a time, and so can be of any size.
 *
 * @example
 * imshow({ shape: [1e6, 1e6], dtype: 'uint8', chunks: [256, 256], read: (region, signal) => fetchTile(region, signal) });
 */
export interface Source {
  readonly shape: readonly number[];
  readonly dtype: DType;
  /** The shape of one chunk. */
  readonly chunks: readonly number[];
  readonly axes?: AxesInput | null;
  /** The distance between elements in world units, by axis name. */
  readonly scale?: Readonly<Record<string, number>>;
  readonly units?: Readonly<Record<string, string>>;
  /**
   * For the levels of a pyramid: where the centre of the first element lies, by axis name. Only differences
   * between levels count. Along an axis where they do not differ, the levels share their first edge.
   */
  readonly translation?: Readonly<Record<string, number>>;
  /** Asked for one chunk, clipped at the edge of the array. A failure is tried again, a few times. */
  read(region: Region, signal: AbortSignal): Promise<Chunk> | Chunk;
}

export type Chunk = Pick<ArrayDescription, 'data' | 'shape' | 'stride' | 'offset'>;

/** One array at several resolutions, the finest first. Levels with no `scale` cover the same extent. */
export interface Pyramid {
  readonly levels: readonly Source[];
}
