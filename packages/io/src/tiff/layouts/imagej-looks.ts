import type { Clim, ColormapInput } from '@microvis/core';
import { viewOf } from '../../binary/bytes.ts';
import type { ChannelLook } from '../../dataset.ts';
import { readPalette } from '../pixels/palette.ts';
import type { Page } from '../structure/page.ts';
import { fromLookupTable } from './colormaps.ts';
import type { Properties } from './imagej.ts';

// 'IJIJ', 'rang' and 'luts', as numbers in the byte order of the file.
const SIGNATURE = 0x494a494a;
const RANGES = 0x72616e67;
const LOOKUP_TABLES = 0x6c757473;

/** What ImageJ gives the channels of a composite that has no lookup tables. */
const compositeColors = ['red', 'green', 'blue', 'gray', 'cyan', 'magenta', 'yellow'];

/** The colormap and the display range of each channel. */
export async function readLooks(
  properties: Properties,
  page: Page,
  channelCount: number,
  signal?: AbortSignal,
): Promise<ChannelLook[] | undefined> {
  // A count from a damaged file must not become a list.
  if (channelCount > 0xffff) return undefined;
  const { ranges, tables } = await readMetadata(page, signal);
  if (channelCount === 1 && ranges.length === 0) {
    ranges.push(Number(properties.get('min')), Number(properties.get('max')));
  }
  if (page.samples > 1) {
    // The samples of a pixel share one range. In 8-bit RGB, ImageJ has already applied it.
    const clim = page.bits > 8 && channelCount === 1 && limits(Math.min(...ranges), Math.max(...ranges));
    return clim ? [{ clim }] : undefined;
  }
  const hasPalette = page.directory.count('ColorMap') === 768;
  const palette = hasPalette ? fromLookupTable(await readPalette(page, signal)) : undefined;
  const isComposite = channelCount > 1 && /^(composite|color)$/.test(properties.get('mode') ?? '');
  return Array.from({ length: channelCount }, (_, c) => {
    const cmap = tables[c] ?? (isComposite ? compositeColors[c] : channelCount === 1 ? palette : undefined);
    const clim = limits(ranges[2 * c], ranges[2 * c + 1]);
    return { ...(cmap && { cmap }), ...(clim && { clim }) };
  });
}

function limits(low = Number.NaN, high = Number.NaN): Clim | undefined {
  return Number.isFinite(high - low) && low < high ? [low, high] : undefined;
}

/** One tag holds a header and then the blocks that it lists, and another tag their sizes. */
async function readMetadata(
  { directory }: Page,
  signal?: AbortSignal,
): Promise<{ ranges: number[]; tables: ColormapInput[] }> {
  const found: { ranges: number[]; tables: ColormapInput[] } = { ranges: [], tables: [] };
  const { littleEndian } = directory.file;
  const sizes = await directory.numbers('ImageJMetadataCounts', signal);
  const [headerSize = 0] = sizes;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (headerSize < 12 || total > directory.count('ImageJMetadata')) return found;
  const header = viewOf(await directory.bytes('ImageJMetadata', signal, 0, headerSize));
  if (header.getUint32(0, littleEndian) !== SIGNATURE) return found;

  for (let entry = 4, block = 1, at = headerSize; entry + 8 <= headerSize; entry += 8) {
    const type = header.getUint32(entry, littleEndian);
    const end = Math.min(sizes.length, block + header.getUint32(entry + 4, littleEndian));
    for (; block < end; at += sizes[block++]!) {
      const size = sizes[block]!;
      const read = (): Promise<Uint8Array> => directory.bytes('ImageJMetadata', signal, at, size);
      if (type === LOOKUP_TABLES && size === 768) found.tables.push(fromLookupTable(await read()));
      if (type === RANGES && size <= 2 ** 16) {
        const view = viewOf(await read());
        found.ranges = Array.from({ length: size >> 3 }, (_, i) => view.getFloat64(8 * i, littleEndian));
      }
    }
  }
  return found;
}
