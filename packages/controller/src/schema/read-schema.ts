import type { Hints } from '@microvis/core';
import * as v from 'valibot';

/** What a valibot schema says about its values, with the wrappers and pipes taken off. */
export interface Shape extends Hints {
  /** valibot's name for the innermost schema, such as `'number'`. */
  type?: string;
  title?: string;
  description?: string;
  nullable?: boolean;
  integer?: boolean;
  min?: number;
  max?: number;
  /** Bounds that are themselves refused. */
  above?: number;
  below?: number;
  /** Every value that it accepts, if they can be listed, each with its name. */
  options?: readonly (readonly [name: string, value: unknown])[];
  /** The members of a tuple, or of an array of a fixed length. */
  items?: readonly Shape[];
}

/** The members of valibot's schemas and actions that are read here. */
interface Part {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly Part[];
  readonly wrapped?: Part;
  readonly items?: readonly Part[];
  readonly item?: Part;
  readonly options?: unknown;
  readonly enum?: Readonly<Record<string, unknown>>;
  readonly literal?: unknown;
  readonly requirement?: unknown;
  readonly metadata?: Hints;
  readonly title?: string;
  readonly description?: string;
}

export function readSchema(schema: Part): Shape {
  const shape: Shape = {};
  let item: Part | undefined;
  let isTransformed = false;
  for (const part of flatten(schema)) {
    if (part.kind === 'metadata') {
      Object.assign(shape, part.metadata);
      shape.title = part.title ?? shape.title;
      shape.description = part.description ?? shape.description;
    }
    // Checks that follow a transform are about its result, and say nothing of what may be entered.
    isTransformed ||= part.type === 'transform';
    if (isTransformed) continue;
    if (part.wrapped) shape.nullable ||= part.type === 'nullable' || part.type === 'nullish';
    else if (part.kind === 'schema') {
      Object.assign(shape, { type: part.type, options: optionsOf(part), items: part.items?.map(readSchema) });
      item = part.item;
    } else if (part.type === 'length' && item) {
      shape.items = Array<Shape>(Number(part.requirement)).fill(readSchema(item));
    } else narrow(shape, part);
  }
  return shape;
}

/** Whether `value` passes. Some of our types refuse by throwing. */
export function accepts(schema: v.GenericSchema, value: unknown): boolean {
  try {
    return v.is(schema, value);
  } catch {
    return false;
  }
}

function flatten(part: Part): Part[] {
  if (part.pipe) return part.pipe.flatMap(flatten);
  return part.wrapped ? [part, ...flatten(part.wrapped)] : [part];
}

function narrow(shape: Shape, { type, requirement }: Part): void {
  if (type === 'integer' || type === 'safe_integer') shape.integer = true;
  if (typeof requirement !== 'number') return;
  if (type === 'min_value') shape.min = Math.max(requirement, shape.min ?? -Infinity);
  if (type === 'max_value') shape.max = Math.min(requirement, shape.max ?? Infinity);
  if (type === 'gt_value') shape.above = Math.max(requirement, shape.above ?? -Infinity);
  if (type === 'lt_value') shape.below = Math.min(requirement, shape.below ?? Infinity);
  if (type === 'multiple_of') shape.step = requirement;
}

function optionsOf(part: Part): Shape['options'] {
  if (part.type === 'literal') return [[String(part.literal), part.literal]];
  const { options } = part;
  if (!Array.isArray(options)) return undefined;
  if (part.type === 'picklist') return options.map((value) => [String(value), value]);
  if (part.type === 'enum') {
    const entries = Object.entries(part.enum ?? {}).filter(([, value]) => options.includes(value));
    // The numbers of an enum mean nothing to a reader.
    return entries.map(([key, value]) => [typeof value === 'string' ? value : key, value]);
  }
  const members = options.map(optionsOf);
  return members.every((member) => member !== undefined) ? members.flat() : undefined;
}
