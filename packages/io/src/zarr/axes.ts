import { parseAxes, quote } from '@microvis/core';
import { corrupt } from '../file-errors.ts';
import type { ZarrNode } from './hierarchy.ts';
import { objectOf, stringOf } from './json.ts';

const prefixes = new Map(
  Object.entries({
    yocto: 'y',
    zepto: 'z',
    atto: 'a',
    femto: 'f',
    pico: 'p',
    nano: 'n',
    micro: 'µ',
    milli: 'm',
    centi: 'c',
    deci: 'd',
    '': '',
    hecto: 'h',
    kilo: 'k',
    mega: 'M',
    giga: 'G',
    tera: 'T',
    peta: 'P',
    exa: 'E',
    zetta: 'Z',
    yotta: 'Y',
  }),
);

const otherUnits = new Map(
  Object.entries({
    angstrom: 'Å',
    micron: 'µm',
    um: 'µm',
    inch: 'in',
    foot: 'ft',
    yard: 'yd',
    mile: 'mi',
    parsec: 'pc',
    minute: 'min',
    hour: 'h',
    day: 'd',
  }),
);

/** The names of a plain array's axes, as Zarr 3 or xarray gives them, if each has one of its own. */
export function dimensionNames({ array, attributes }: ZarrNode, count: number): string[] | undefined {
  const names = array?.dimension_names ?? attributes._ARRAY_DIMENSIONS;
  return Array.isArray(names) && names.length === count ? usable(names) : undefined;
}

/** The `axes` of an OME multiscale: objects since 0.4, names in 0.3, and before that always tczyx. */
export function omeAxes(given: unknown, count: number): { axes: string[]; units: Record<string, string> } {
  const list: unknown = given ?? [...'tczyx'].slice(-count);
  if (!Array.isArray(list) || list.length !== count) {
    throw corrupt(`its OME metadata has the axes ${quote(given)} for an array of ${count} dimensions`);
  }
  const stated = list.map((axis) => (typeof axis === 'string' ? { name: axis } : objectOf(axis)));
  const axes = usable(stated.map(conventionalName)) ?? usable(stated.map(({ name }) => name));
  if (!axes) throw corrupt('its OME metadata does not give each axis a name of its own');
  const units = axes.flatMap((axis, i) => {
    const unit = stringOf(objectOf(list[i]).unit);
    return unit ? [[axis, symbolOf(unit)]] : [];
  });
  return { axes, units: Object.fromEntries(units) };
}

/** OME leaves names free, but here it is by its name that an axis is known as channels, time or space. */
function conventionalName({ name, type }: { name?: unknown; type?: unknown }): unknown {
  if (type === 'channel') return 'c';
  if (type === 'time') return 't';
  return typeof name === 'string' && /^[TCZYX]$/.test(name) ? name.toLowerCase() : name;
}

function usable(names: unknown[]): string[] | undefined {
  try {
    return parseAxes(names);
  } catch {
    return undefined;
  }
}

function symbolOf(unit: string): string {
  const [, prefix, base] = /^(.*)(meter|metre|second)s?$/.exec(unit) ?? [];
  const symbol = prefix === undefined ? undefined : prefixes.get(prefix);
  return symbol === undefined ? (otherUnits.get(unit) ?? unit) : symbol + base![0];
}
