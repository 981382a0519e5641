import { quote } from '@microvis/core';
import type { StoredType } from '../binary/elements.ts';
import { corrupt, unsupported } from '../file-errors.ts';
import { parseDataType, parseFillValue } from './data-type.ts';
import { type Json, listOf, objectOf } from './json.ts';
import type { Codec } from './pipeline.ts';

/** What an array of either version says of itself. */
export interface ArrayMetadata {
  readonly shape: readonly number[];
  readonly type: StoredType;
  readonly fillValue: number | bigint;
  /** With sharding, this and `codecs` are those of the inner chunks. */
  readonly chunks: readonly number[];
  readonly codecs: readonly Codec[];
  readonly sharding?: Sharding;
  /** The file, within the array's folder, of the chunk or shard at a place in the grid. */
  keyOf(place: readonly number[]): string;
}

export interface Sharding {
  /** The number of chunks in a shard, along each axis. */
  readonly counts: readonly number[];
  readonly indexCodecs: readonly Codec[];
  readonly indexAtStart: boolean;
}

export function parseV2(json: Json): ArrayMetadata {
  const shape = lengths(json.shape, 'shape', 0);
  const type = parseDataType(json.dtype);
  const steps = [...listOf(json.filters), ...(json.compressor ? [json.compressor] : [])].map(objectOf);
  return {
    shape,
    type,
    fillValue: parseFillValue(json.fill_value, type.dtype),
    chunks: lengths(json.chunks, 'chunk shape', 1, shape.length),
    codecs: [
      { name: 'transpose', config: { order: json.order ?? 'C' } },
      ...steps.map((config) => ({ name: String(config.id), config })),
    ],
    keyOf: keyEncoding({ name: 'v2', config: { separator: json.dimension_separator } }),
  };
}

export function parseV3(json: Json): ArrayMetadata {
  const shape = lengths(json.shape, 'shape', 0);
  const type = parseDataType(json.data_type);
  const grid = named(json.chunk_grid);
  if (grid.name !== 'regular') throw unsupported(`its chunk grid is ${quote(grid.name)}`, 'regular grids');
  const [transformer] = listOf(json.storage_transformers).map(named);
  if (transformer) {
    throw unsupported(`it uses the storage transformer ${quote(transformer.name)}`, 'arrays with none');
  }
  return {
    shape,
    type,
    fillValue: parseFillValue(json.fill_value, type.dtype),
    keyOf: keyEncoding(named(json.chunk_key_encoding ?? 'default')),
    ...chunking(lengths(grid.config.chunk_shape, 'chunk shape', 1, shape.length), codecList(json.codecs)),
  };
}

function chunking(outer: number[], codecs: Codec[]): Pick<ArrayMetadata, 'chunks' | 'codecs' | 'sharding'> {
  const isSharding = ({ name }: Codec) => name === 'sharding_indexed';
  const config = codecs.find(isSharding)?.config;
  if (!config) return { chunks: outer, codecs };
  const inner = codecList(config.codecs);
  if (codecs.length > 1 || inner.some(isSharding)) {
    const names = [...codecs, ...inner.filter(isSharding)].map(({ name }) => name);
    throw unsupported(
      `it combines the codecs ${names.join(', ')}`,
      'one level of shards, with all codecs inside',
    );
  }
  const chunks = lengths(config.chunk_shape, 'inner chunk shape', 1, outer.length);
  const counts = outer.map((length, axis) => length / chunks[axis]!);
  if (!counts.every(Number.isInteger)) {
    throw corrupt(`its shards of ${quote(outer)} do not divide into chunks of ${quote(chunks)}`);
  }
  const indexCodecs = codecList(config.index_codecs);
  return {
    chunks,
    codecs: inner,
    sharding: { counts, indexCodecs, indexAtStart: config.index_location === 'start' },
  };
}

function keyEncoding({ name, config }: Codec): ArrayMetadata['keyOf'] {
  if (name !== 'default' && name !== 'v2') {
    throw unsupported(`its chunk key encoding is ${quote(name)}`, 'default and v2');
  }
  const separator = config.separator ?? (name === 'v2' ? '.' : '/');
  // With a wrong separator every chunk would seem to be missing, and so read as the fill value.
  if (separator !== '.' && separator !== '/') throw corrupt(`its chunk separator is ${quote(separator)}`);
  return (place) => (name === 'v2' ? place : ['c', ...place]).join(separator) || '0';
}

function codecList(given: unknown): Codec[] {
  if (!Array.isArray(given)) throw corrupt('its metadata lacks a list of codecs');
  return given.map(named);
}

/** Zarr 3 gives each extension as a name with a configuration, or as just a name. */
function named(given: unknown): Codec {
  const { name = given, configuration } = objectOf(given);
  return { name: String(name).replace(/^numcodecs\./, ''), config: objectOf(configuration) };
}

function lengths(given: unknown, what: string, least: number, count?: number): number[] {
  const isLength = (length: number) => Number.isSafeInteger(length) && length >= least;
  if (Array.isArray(given) && given.every(isLength) && given.length === (count ?? given.length)) return given;
  throw corrupt(`its ${what} is ${quote(given)}`);
}
