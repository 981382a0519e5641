import * as v from 'valibot';
import type { ArrayInput } from '../array/array-input.ts';
import { asNDArray, type NDArray } from '../array/ndarray.ts';
import { type Color, toRgba } from '../color/color.ts';
import { Colormap, type ColormapInput } from '../color/colormap.ts';
import { mismatch } from '../error.ts';
import { unknownName } from '../names.ts';
import { type Position, parsePosition } from '../space/position.ts';
import { isPlainObject, type Json } from './json.ts';

export type Type<In, Out = In> = v.GenericSchema<In, Out>;

/** What a type tells the controller through `v.metadata`, beyond what valibot's own schemas say. */
export type Hints = {
  /** The control for a type whose structure cannot be read from its schema. `'none'` gets no row. */
  control?:
    | 'color'
    | 'colormap'
    | 'level'
    | 'limits'
    | 'position'
    | 'range'
    | 'select'
    | 'text'
    | 'vector'
    | 'none';
  /** Where a slider ends, for a number whose real bound is far away or absent. */
  softMin?: number;
  softMax?: number;
  step?: number;
  /** The names that a `'select'` offers, asked for each time because they can be registered. */
  choices?: () => readonly string[];
  /** Rows of one group sit together under this title, folded at first. */
  group?: string;
};

/** A type checked by a function, which returns the value to keep or throws a MicrovisError. */
export function parsed<In, Out = In>(
  parse: (given: In) => Out,
  hints: Hints = { control: 'none' },
): Type<In, Out> {
  return v.pipe(
    v.custom<In>(() => true),
    v.transform(parse),
    v.metadata(hints),
  );
}

export interface NumberRange extends Pick<Hints, 'softMin' | 'softMax' | 'step'> {
  min?: number;
  max?: number;
  /** A lower bound that is itself refused. */
  above?: number;
  integer?: boolean;
}

/** A finite number. */
export function number({ min, max, above, integer, ...hints }: NumberRange = {}): Type<number> {
  const limits = [
    above !== undefined && `above ${above}`,
    min !== undefined && (max === undefined ? `of at least ${min}` : `from ${min} to ${max}`),
    min === undefined && max !== undefined && `of at most ${max}`,
  ];
  const kind = integer ? 'an integer' : 'a finite number';
  const accepted = `${kind} ${limits.filter(Boolean).join(' and ')}`.trim();
  const message = ({ input }: { input: unknown }): string => mismatch(input, accepted).message;
  const checks: v.GenericPipeAction<number, number>[] = [v.finite(message), v.metadata(hints)];
  if (integer) checks.push(v.integer(message));
  if (above !== undefined) checks.push(v.gtValue(above, message));
  if (min !== undefined) checks.push(v.minValue(min, message));
  if (max !== undefined) checks.push(v.maxValue(max, message));
  return v.pipe(v.number(message), ...checks);
}

/** One of a fixed list of names. */
export function choice<const Names extends readonly string[]>(names: Names): Type<Names[number]> {
  return v.picklist(names, ({ input }) => unknownName('name', input, names).message);
}

export const boolean: Type<boolean> = v.boolean(({ input }) => mismatch(input, 'true or false').message);

export const text: Type<string> = v.string(({ input }) => mismatch(input, 'a string').message);

/** A CSS string, or `[r, g, b, a?]` in 0–1. */
export const color: Type<Color> = parsed((given) => toRgba(given) && given, { control: 'color' });

/** The name of a colormap, or a list of colours. */
export const colormap: Type<ColormapInput> = parsed((given) => Colormap.from(given) && given, {
  control: 'colormap',
});

/** World coordinates by axis name. */
export const position: Type<Position> = parsed<Position>(parsePosition, { control: 'position' });

/** Anything that is taken as an array. It reads as an `NDArray` on the caller's buffer. */
export const array: Type<ArrayInput | NDArray, NDArray> = parsed(asNDArray);

/** A plain object of any JSON. */
export const record: Type<Readonly<Record<string, Json>>> = parsed((given) => {
  if (!isPlainObject(given)) throw mismatch(given, 'a plain object');
  return given;
});
