import { product } from '@microvis/core';
import type { ChannelLook } from '../../dataset.ts';
import { corrupt, unsupported } from '../../file-errors.ts';
import { readPalette } from '../pixels/palette.ts';
import type { Page } from '../structure/page.ts';
import type { PageChain } from '../structure/page-chain.ts';
import { fromLookupTable, rampTo } from './colormaps.ts';
import { firstPageOf, mapPlanes, wholeNumber } from './ome-planes.ts';
import type { Stack } from './stack.ts';
import { calibration } from './units.ts';
import { childrenNamed, parseXml, type XmlElement } from './xml.ts';

export function isOme(description: string): boolean {
  return /^\s*</.test(description) && /<(\w+:)?OME[\s>]/.test(description);
}

/** One stack for each image that lies in this file. None if the metadata is in a companion file. */
export async function omeStacks(
  chain: PageChain,
  description: string,
  signal?: AbortSignal,
): Promise<Stack[]> {
  const root = parseXml(description);
  if (root.name !== 'OME') return [];
  const images = childrenNamed(root, 'Image');
  const fileOf = (data: XmlElement): string | undefined => childrenNamed(data, 'UUID')[0]?.text.trim();
  const dataOf = (image: XmlElement): XmlElement[] =>
    childrenNamed(image, 'Pixels').flatMap((pixels) => childrenNamed(pixels, 'TiffData'));
  // A file that names only one file means itself, even if it has lost its own UUID.
  const files = new Set(images.flatMap(dataOf).map(fileOf));
  const own = root.attributes.get('UUID');
  const isHere = (data: XmlElement): boolean => files.size === 1 || !fileOf(data) || fileOf(data) === own;

  const stacks: Stack[] = [];
  let isSpread = false;
  let nextPage = 0;
  for (const image of images) {
    const [pixels] = childrenNamed(image, 'Pixels');
    const data = dataOf(image);
    isSpread ||= !data.every(isHere);
    if (!pixels || !data.every(isHere)) continue;
    // Beside images that say where their planes are, one that does not has none.
    if (data.length === 0 && files.size > 0) continue;
    const stack = await toStack(pixels, data, nextPage, chain, signal);
    nextPage += product(stack.axes.map(({ length }) => length));
    stacks.push({ ...stack, name: image.attributes.get('Name') });
  }
  if (stacks.length === 0 && isSpread) {
    throw unsupported('it is one part of an OME-TIFF of several files', 'images that lie in one file');
  }
  return stacks;
}

async function toStack(
  pixels: XmlElement,
  data: XmlElement[],
  defaultPage: number,
  chain: PageChain,
  signal?: AbortSignal,
): Promise<Stack> {
  const { attributes } = pixels;
  const first = await chain.get(firstPageOf(data) ?? defaultPage, signal);
  const size = (axis: string): number => wholeNumber(pixels, `Size${axis}`) || 1;
  if (size('X') !== first.width || size('Y') !== first.height) {
    const stated = `${size('X')} × ${size('Y')}`;
    throw corrupt(`its OME-XML states ${stated} pixels for a page of ${first.width} × ${first.height}`);
  }
  const order = attributes.get('DimensionOrder') ?? '';
  if (!order.startsWith('XY') || [...order].sort().join('') !== 'CTXYZ') {
    throw corrupt(`its OME-XML has the DimensionOrder '${order}'`);
  }
  // SizeC should count the samples of each channel too, but not every writer knows.
  const channelCount = size('C') % first.samples === 0 ? size('C') / first.samples : size('C');
  const axes = [...order.slice(2)]
    .reverse()
    .map((axis) => ({ name: axis.toLowerCase(), length: axis === 'C' ? channelCount : size(axis) }));
  const pageOf = data.length > 0 ? mapPlanes(data, axes) : (plane: number) => defaultPage + plane;
  const step = (key: string, unit: string): [number, string] => [
    Number(attributes.get(key)),
    attributes.get(`${key}Unit`) ?? unit,
  ];
  return {
    axes,
    planes: { first, get: (plane, signal) => chain.get(pageOf(plane), signal) },
    ...calibration({
      t: step('TimeIncrement', 's'),
      z: step('PhysicalSizeZ', 'um'),
      y: step('PhysicalSizeY', 'um'),
      x: step('PhysicalSizeX', 'um'),
    }),
    channels: await readLooks(childrenNamed(pixels, 'Channel'), channelCount, first, signal),
    keepsIndices: true,
  };
}

async function readLooks(
  channels: XmlElement[],
  count: number,
  page: Page,
  signal?: AbortSignal,
): Promise<ChannelLook[] | undefined> {
  if (channels.length !== count) return undefined;
  const colors = channels.map(({ attributes }) => Number(attributes.get('Color')));
  // White is the schema's default, and channels that are all white could not be told apart.
  const hasColors =
    page.samples === 1 && colors.some((color) => Number.isInteger(color) && color >> 8 !== -1);
  const hasPalette = count === 1 && page.directory.count('ColorMap') === 768;
  const palette = hasPalette ? fromLookupTable(await readPalette(page, signal)) : undefined;
  return channels.map(({ attributes }, c) => {
    const name = attributes.get('Name') || attributes.get('Fluor');
    // A signed 32-bit number, with red in its highest byte and alpha in its lowest.
    const rgb = [24, 16, 8].map((shift) => (colors[c]! >>> shift) & 255);
    const cmap = palette ?? (hasColors && rgb.some((byte) => byte > 0) ? rampTo(rgb) : undefined);
    return { ...(name && { name }), ...(cmap && { cmap }) };
  });
}
