import { allocate, pack, product, quote, regionShape, type Source } from '@microvis/core';
import { itemSize } from '../binary/elements.ts';
import { checkSize } from '../file-errors.ts';
import { parseV2, parseV3 } from './array-metadata.ts';
import { pathIn, type ZarrNode } from './hierarchy.ts';
import type { Json } from './json.ts';
import { createPipeline } from './pipeline.ts';
import { Shards } from './shards.ts';

/** The array at `node`, whose metadata is `json`, with nothing said of its axes. */
export function arraySource(node: ZarrNode, json: Json): Source {
  const { shape, type, fillValue, chunks, codecs, sharding, keyOf } = (
    node.version === 3 ? parseV3 : parseV2
  )(json);
  const { dtype } = type;
  const { stride, decode } = createPipeline(codecs, type, chunks);
  const shards = sharding && new Shards(node.folder, sharding);
  return {
    shape,
    dtype,
    chunks,
    async read(region, signal) {
      signal?.throwIfAborted();
      const wanted = regionShape(region);
      checkSize(`a chunk of shape ${quote(wanted)}`, product(wanted) * itemSize(dtype));
      const place = region.start.map((start, axis) => Math.floor(start / chunks[axis]!));
      const path = pathIn(node, keyOf(shards?.shardOf(place) ?? place));
      const bytes = await (shards ? shards.read(path, place, signal) : node.folder.read(path, signal));
      signal?.throwIfAborted();
      // The fill value is a bigint just where the array holds those.
      if (!bytes) return { data: allocate(dtype, product(wanted)).fill(fillValue as never), shape: wanted };

      const whole = await decode(bytes, shards ? `chunk ${quote(place)} in shard ${path}` : `chunk ${path}`);
      const offset = region.start.reduce(
        (sum, start, axis) => sum + (start % chunks[axis]!) * stride[axis]!,
        0,
      );
      const data = pack(whole, { shape: wanted, stride, offset });
      // A view of a chunk at the edge would keep its padding alive.
      return { data: data.byteLength < data.buffer.byteLength ? data.slice() : data, shape: wanted };
    },
  };
}
