import { viewOf } from '../binary/bytes.ts';
import { corrupt, unsupported } from '../file-errors.ts';
import { type Component, type Frame, SUPPORTED } from './frame.ts';
import { Marker, type Segment } from './segments.ts';

/**
 * Checks that the scans cover the whole image: jpeg-js leaves grey, in silence, whatever they leave out.
 *
 * Returns `overruns` for a valid layout on which jpeg-js can fail. In a scan of one component it reads the last
 * restart interval to its full length, and trips where the component is padded with a further row of blocks.
 */
export function checkScans(segments: readonly Segment[], frame: Frame): { overruns: boolean } {
  const started = new Set<Component>();
  const tables = new Map<number, string>();
  let hasHuffmanTables = false;
  let interval = 0;
  let overruns = false;
  for (const { marker, body, bytes, restarts } of segments) {
    if (marker === Marker.DHT) hasHuffmanTables = true;
    if (marker === Marker.DRI) interval = viewOf(body).getUint16(0);
    if (marker === Marker.DQT) defineTables(body, tables, started);
    if (marker !== Marker.SOS) continue;

    if (!hasHuffmanTables) throw unsupported('it has no Huffman tables, like a frame of a video', SUPPORTED);
    const { components, hasDc } = parseScan(body, frame);
    const [first] = components;
    const alone = components.length === 1 && first !== undefined;
    const rows = Math.ceil(frame.height / (alone ? 8 * first.yStep : frame.unitHeight));
    const units = rows * Math.ceil(frame.width / (alone ? 8 * first.xStep : frame.unitWidth));
    if (interval > 0 ? (restarts + 1) * interval < units : restarts > 0) {
      throw corrupt('a part of a scan is missing');
    }
    // Each unit takes at least a bit. This keeps a small file from making jpeg-js allocate a huge image.
    if (hasDc && bytes.length * 8 < units) throw corrupt('a scan is too short for the size of the image');
    if (alone && interval > 0 && units % interval !== 0) {
      overruns ||= (rows * 8 * first.yStep) % frame.unitHeight !== 0;
    }
    if (hasDc) for (const component of components) started.add(component);
  }
  for (const component of frame.components) {
    if (!started.has(component)) throw corrupt(`it has no data for component ${component.id}`);
    if (!tables.has(component.table)) throw corrupt('a quantisation table is missing');
  }
  return { overruns };
}

function parseScan(body: Uint8Array, frame: Frame): { components: Component[]; hasDc: boolean } {
  const count = body[0] ?? 0;
  if (count === 0 || body.length !== 4 + 2 * count) throw corrupt('a scan header has the wrong length');
  const components = Array.from({ length: count }, (_, i) => {
    const component = frame.components.find(({ id }) => id === body[1 + 2 * i]);
    if (!component) throw corrupt('a scan names a component that the image does not have');
    return component;
  });
  const [firstCoefficient, , bits = 0] = body.subarray(-3);
  return { components, hasDc: !frame.progressive || (firstCoefficient === 0 && bits >> 4 === 0) };
}

// jpeg-js applies the last definition of a table to every component, also to those scanned before it.
function defineTables(body: Uint8Array, tables: Map<number, string>, started: Set<Component>): void {
  for (let at = 0, end = 0; at < body.length; at = end) {
    end = at + 1 + (body[at]! >> 4 ? 128 : 64);
    if (end > body.length) throw corrupt('a quantisation table is incomplete');
    const number = body[at]! & 15;
    const values = body.subarray(at, end).join();
    if (tables.get(number) !== values && [...started].some(({ table }) => table === number)) {
      throw unsupported('it redefines a quantisation table between scans', SUPPORTED);
    }
    tables.set(number, values);
  }
}
