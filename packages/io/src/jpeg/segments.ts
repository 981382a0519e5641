import { viewOf } from '../binary/bytes.ts';
import { corrupt, truncated } from '../file-errors.ts';

/** The markers that are used here, by their names in the standard. */
export const Marker = {
  SOF2: 0xc2,
  DHT: 0xc4,
  RST0: 0xd0,
  SOI: 0xd8,
  EOI: 0xd9,
  SOS: 0xda,
  DQT: 0xdb,
  DRI: 0xdd,
  APP0: 0xe0,
  APP14: 0xee,
} as const;

export interface Segment {
  marker: number;
  /** What follows the marker and the length. */
  body: Uint8Array;
  /** All of it, from the marker on; for a scan, with its coded data. */
  bytes: Uint8Array;
  /** How many restart markers the coded data holds. */
  restarts: number;
}

/** The segments between the start and the end of the image. */
export function readSegments(file: Uint8Array): Segment[] {
  const view = viewOf(file);
  const segments: Segment[] = [];
  for (let at = 2; ; ) {
    at = nextMarker(file, at);
    const marker = file[at + 1]!;
    if (marker === Marker.EOI) return segments;
    if (isRestart(marker)) throw corrupt(`a restart marker is out of place at byte ${at}`);
    if (at + 4 > file.length) throw truncated('a segment');
    let end = at + 2 + view.getUint16(at + 2);
    if (end < at + 4) throw corrupt(`the segment at byte ${at} has no length`);
    if (end > file.length) throw truncated('a segment');
    const body = file.subarray(at + 4, end);
    let restarts = 0;
    if (marker === Marker.SOS) {
      for (end = nextMarker(file, end); isRestart(file[end + 1]!); end = nextMarker(file, end + 2)) {
        // They count round from 0 to 7, so a gap means that the data between two of them was lost.
        if (file[end + 1] !== Marker.RST0 + (restarts++ % 8)) throw corrupt('a part of a scan is missing');
      }
    }
    segments.push({ marker, body, bytes: file.subarray(at, end), restarts });
    at = end;
  }
}

function isRestart(marker: number): boolean {
  return (marker & 0xf8) === Marker.RST0;
}

// FF 00 is a byte of coded data, and FF FF is padding. Cameras also leave stray bytes between segments.
function nextMarker(file: Uint8Array, from: number): number {
  let at = file.indexOf(0xff, from);
  while (at >= 0 && (file[at + 1] === 0 || file[at + 1] === 0xff)) at = file.indexOf(0xff, at + 1);
  if (at < 0 || at + 1 === file.length) throw truncated('the image');
  return at;
}
