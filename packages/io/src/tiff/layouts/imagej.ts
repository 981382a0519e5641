import { corrupt } from '../../file-errors.ts';
import { type Page, planeKind } from '../structure/page.ts';
import type { PageChain } from '../structure/page-chain.ts';
import { contiguousPlanes, findRun } from './contiguous.ts';
import { readLooks } from './imagej-looks.ts';
import type { Planes, Stack, StackAxis } from './stack.ts';
import { type Calibration, calibration } from './units.ts';

/** The `key=value` lines of the description. */
export type Properties = ReadonlyMap<string, string>;

export function isImageJ(description: string): boolean {
  return /^(ImageJ|SCIFIO)=/.test(description);
}

export async function imageJStack(
  chain: PageChain,
  description: string,
  signal?: AbortSignal,
): Promise<Stack> {
  const first = await chain.get(0, signal);
  const properties = parseProperties(description);
  const axes = await findAxes(properties, first, chain, signal);
  const count = axes.reduce((all, { length }) => all * length, 1);
  const channelCount = axes.find(({ name }) => name === 'c')?.length ?? 1;
  const { scale, units } = await readCalibration(properties, first, signal);

  // The origin is the place, in pixels, of the zero of the calibrated coordinates.
  const shifts = ['x', 'y', ...axes.filter(({ name, length }) => name === 'z' && length > 1).map(() => 'z')]
    .map((axis) => [axis, -Number(properties.get(`${axis}origin`)) * (scale[axis] ?? 1)] as const)
    .filter(([, shift]) => Number.isFinite(shift) && shift !== 0);
  return {
    axes,
    planes: await findPlanes(first, count, chain, signal),
    scale,
    units,
    transform: shifts.length > 0 ? { translate: Object.fromEntries(shifts) } : undefined,
    channels: await readLooks(properties, first, channelCount, signal),
    keepsIndices: true,
  };
}

function parseProperties(description: string): Properties {
  const decode = (value: string): string =>
    value.replace(/\\u([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const lines = description.matchAll(/^(\w+)=(.*)$/gm);
  return new Map(Array.from(lines, ([, key, value]) => [key!, decode(value!).trim()]));
}

async function findAxes(
  properties: Properties,
  first: Page,
  chain: PageChain,
  signal?: AbortSignal,
): Promise<StackAxis[]> {
  const count = (key: string): number => {
    const value = Number(properties.get(key) ?? 1);
    if (Number.isSafeInteger(value) && value >= 0) return value || 1;
    throw corrupt(`its ImageJ description has ${key}=${properties.get(key)}`);
  };
  const lengths: Record<string, number> = { c: count('channels'), z: count('slices'), t: count('frames') };
  const { c = 1, z = 1, t = 1 } = lengths;
  let images = properties.has('images') ? count('images') : undefined;
  // In 48-bit RGB, which ImageJ shows as three channels, they are the samples of each page.
  if (c === first.samples && (images ?? z * t) === z * t) lengths.c = 1;
  const described = lengths.c! * z * t;
  if (images === undefined && described === 1) {
    const other = (await chain.all(signal)).map((page) => planeKind(page) !== planeKind(first));
    images = other.includes(true) ? other.indexOf(true) : other.length;
  }
  // ImageJ too makes a plain stack of a file whose counts do not agree.
  if (images !== undefined && images !== described) return [{ name: 'z', length: images }];
  const stated = properties.get('order')?.toLowerCase() ?? '';
  const order = [...stated].sort().join('') === 'ctz' ? stated : 'czt';
  return [...order].reverse().map((name) => ({ name, length: lengths[name]! }));
}

/** ImageJ writes all planes in one piece, and over 4 GB only one directory. Other programs may do neither. */
async function findPlanes(
  first: Page,
  count: number,
  chain: PageChain,
  signal?: AbortSignal,
): Promise<Planes> {
  const chained: Planes = { first, get: (index, signal) => chain.get(index, signal) };
  const run = count > 1 && first.directory.count('SubIFDs') === 0 && (await findRun(first, signal));
  if (!run) return chained;
  const isAmongPlanes = (offset: number): boolean =>
    offset >= run.start && offset < run.start + count * run.length;
  const second = await chain.find(1, signal);
  if (!second) {
    if (isAmongPlanes(first.directory.offset)) throw corrupt(`it describes ${count} planes, but has one`);
    return contiguousPlanes(first, run, count);
  }
  const follows = (await findRun(second, signal))?.start === run.start + run.length;
  const isClear = ![first.directory.offset, second.directory.offset, second.directory.next].some(
    isAmongPlanes,
  );
  return follows && isClear ? contiguousPlanes(first, run, count) : chained;
}

async function readCalibration(
  properties: Properties,
  { directory }: Page,
  signal?: AbortSignal,
): Promise<Calibration> {
  const unit = properties.get('unit');
  const across = (await directory.number('XResolution', signal)) ?? Number.NaN;
  const down = (await directory.number('YResolution', signal)) ?? across;
  // With no unit, a resolution is either one for print or the 1 that stands for none.
  const isSized =
    (unit && !/^pixels?$/.test(unit)) ||
    ((await directory.number('ResolutionUnit', signal)) === 1 && (across !== 1 || down !== 1));
  return calibration({
    t: [Number(properties.get('finterval')), properties.get('tunit') ?? 's'],
    z: [Number(properties.get('spacing')), properties.get('zunit') ?? unit],
    y: [isSized ? 1 / down : 0, properties.get('yunit') ?? unit],
    x: [isSized ? 1 / across : 0, unit],
  });
}
