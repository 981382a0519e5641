import type { StoredImage } from '../../dataset.ts';
import type { Page } from '../structure/page.ts';

/** An axis along which pages are stacked. It has no name where the file gives none. */
export interface StackAxis {
  readonly name?: string;
  readonly length: number;
}

/** The pages of one resolution, all like the first. */
export interface Planes {
  readonly first: Page;
  /** `index` counts in C order along the axes of the stack. */
  get(index: number, signal?: AbortSignal): Page | Promise<Page>;
}

/** How pages make up one image: what each convention on top of TIFF is read into. */
export interface Stack extends Pick<StoredImage, 'name' | 'channels' | 'transform'> {
  /** Slowest first. Those of length 1 are left out of the array. */
  readonly axes: readonly StackAxis[];
  readonly planes: Planes;
  /** Smaller copies that are pages of their own. Those in SubIFDs need not be listed. */
  readonly reduced?: readonly Planes[];
  /** These two may name axes that the array lacks. */
  readonly scale?: Readonly<Record<string, number>>;
  readonly units?: Readonly<Record<string, string>>;
  /** Whether the indices into a palette are the data, and so are not turned into colours. */
  readonly keepsIndices?: boolean;
}

export function listedPlanes(pages: readonly Page[]): Planes {
  return { first: pages[0]!, get: (index) => pages[index]! };
}
