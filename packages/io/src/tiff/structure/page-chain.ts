import { corrupt } from '../../file-errors.ts';
import { Directory } from './directory.ts';
import { type Page, readPage } from './page.ts';
import type { TiffFile } from './tiff-file.ts';

/** The pages of a file. Each directory points to the next, and they are followed no further than is asked. */
export class PageChain {
  readonly #file: TiffFile;
  readonly #directories: Directory[] = [];
  readonly #offsets = new Set<number>();

  constructor(file: TiffFile) {
    this.#file = file;
  }

  /** Undefined if the chain ends before `index`. */
  async find(index: number, signal?: AbortSignal): Promise<Page | undefined> {
    const directories = this.#directories;
    while (directories.length <= index) {
      const known = directories.length;
      const offset = directories.at(-1)?.next ?? this.#file.firstDirectory;
      if (offset === 0) return undefined;
      if (this.#offsets.has(offset)) throw corrupt('its pages form a loop');
      const directory = await Directory.read(this.#file, offset, signal);
      // Another reader may have come this way meanwhile.
      if (directories.length > known) continue;
      directories.push(directory);
      this.#offsets.add(offset);
    }
    return readPage(directories[index]!, signal);
  }

  async get(index: number, signal?: AbortSignal): Promise<Page> {
    const page = await this.find(index, signal);
    if (page) return page;
    const count = this.#directories.length;
    throw corrupt(
      count ? `its metadata needs ${index + 1} pages or more, but it has ${count}` : 'it has no pages',
    );
  }

  async all(signal?: AbortSignal): Promise<Page[]> {
    const pages: Page[] = [];
    for (;;) {
      const page = await this.find(pages.length, signal);
      if (!page) return pages;
      pages.push(page);
    }
  }
}
