// zarrita's own pipeline checks neither lengths nor checksums, and has no float16 where the engine has none.
import { type DType, MicrovisError, product, quote, type TypedArray } from '@microvis/core';
import { decodeElements, itemSize, type StoredType } from '../binary/elements.ts';
import { checkSize, corrupt, isOutOfMemory, unsupported } from '../file-errors.ts';
import { byteCodecs } from './byte-codecs.ts';
import { parseDataType } from './data-type.ts';
import { filters } from './filters.ts';
import type { Json } from './json.ts';

export interface Codec {
  readonly name: string;
  readonly config: Json;
}

/** What turns the stored bytes of a chunk into its elements. */
export interface Pipeline {
  /** Where the decoded elements lie, for each axis of the chunk. */
  readonly stride: readonly number[];
  /** `what` names the chunk in errors. */
  decode(bytes: Uint8Array, what: string): Promise<TypedArray>;
}

/** `codecs` are in the order in which the writer applied them. */
export function createPipeline(
  codecs: readonly Codec[],
  type: StoredType,
  shape: readonly number[],
): Pipeline {
  let stored = type;
  let order = shape.map((_, axis) => axis);
  const byteSteps: Codec[] = [];
  const filterSteps: (Codec & { dtype: DType })[] = [];
  for (const codec of codecs) {
    const { name, config } = codec;
    if (byteCodecs.has(name)) {
      byteSteps.unshift(codec);
    } else if (name !== 'bytes' && name !== 'transpose' && !filters.has(name)) {
      const known = [...byteCodecs.keys(), ...filters.keys(), 'transpose', 'sharding_indexed'];
      throw unsupported(`it uses the codec ${quote(name)}`, known.join(', '));
    } else if (byteSteps[0]) {
      throw unsupported(`it applies ${name} after ${byteSteps[0].name}`, 'filters before compression');
    } else if (name === 'bytes') {
      stored = { ...stored, bigEndian: config.endian === 'big' };
    } else if (name === 'transpose') {
      order = transposed(order, config.order);
    } else {
      filterSteps.unshift({ ...codec, dtype: stored.dtype });
      stored = typeAfter(codec, stored);
    }
  }
  const length = product(shape) * itemSize(stored.dtype);
  const storedShape = order.map((axis) => shape[axis]!);
  return {
    stride: shape.map((_, axis) => product(storedShape.slice(order.indexOf(axis) + 1))),
    async decode(encoded, what) {
      checkSize(what, length);
      let bytes = encoded;
      for (const step of byteSteps) bytes = await undo(step, bytes, length, what);
      if (bytes.length !== length) {
        const verdict = bytes.length < length ? 'is truncated or damaged' : 'is too long';
        throw corrupt(`${what} ${verdict}: it holds ${bytes.length} bytes, where ${length} are expected`);
      }
      return filterSteps.reduce(
        (data, { name, dtype, config }) => filters.get(name)!(data, dtype, config),
        decodeElements(bytes, stored),
      );
    },
  };
}

async function undo({ name, config }: Codec, bytes: Uint8Array, length: number, what: string) {
  try {
    // A checksum or another compressor may lie under this codec, and add a little to the length.
    return await byteCodecs.get(name)!(bytes, 2 * length + 1024, config);
  } catch (thrown) {
    if (thrown instanceof MicrovisError || isOutOfMemory(thrown)) throw thrown;
    const reason = thrown instanceof Error ? ` (${thrown.message})` : '';
    throw corrupt(`${what} does not decode as ${name}${reason}`, thrown);
  }
}

function transposed(order: number[], given: unknown): number[] {
  // Early writers of Zarr 3 gave a letter, as Zarr 2 does.
  if (given === 'C') return order;
  if (given === 'F') return order.toReversed();
  if (Array.isArray(given) && given.length === order.length && order.every((axis) => given.includes(axis))) {
    return given.map((axis) => order[axis]!);
  }
  throw corrupt(`its order, ${quote(given)}, is not an order of ${order.length} axes`);
}

function typeAfter({ name, config }: Codec, before: StoredType): StoredType {
  const taken = config.dtype == null ? before : parseDataType(config.dtype);
  // Sums of float16 would have to be rounded at each step.
  if (taken.dtype !== before.dtype || (name === 'delta' && taken.dtype === 'float16')) {
    throw unsupported(
      `its ${name} filter takes ${before.dtype} values as ${taken.dtype}`,
      'filters on the type of the array, and delta on any type but float16',
    );
  }
  return config.astype == null ? taken : parseDataType(config.astype);
}
