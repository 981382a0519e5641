import { ascii, concat, hasBytes } from '../../binary/bytes.ts';
import { corrupt } from '../../file-errors.ts';
import { parseFrame } from '../../jpeg/frame.ts';
import { read } from '../../jpeg/read-jpeg.ts';
import { Marker, readSegments, type Segment } from '../../jpeg/segments.ts';
import { type Page, samplesPerSegment } from '../structure/page.ts';
import { Photometric } from '../structure/tags.ts';
import type { Decompress } from './codecs.ts';

/** Makes of each strip or tile a whole JPEG file, with the tables and the colour space that the page states. */
export async function jpegDecompressor(page: Page, signal?: AbortSignal): Promise<Decompress> {
  const stored = await page.directory.bytes('JPEGTables', signal);
  const tables = stored.length > 0 ? segmentsOf(stored) : [];
  // This goes last, so that a stream which names its own colour space is believed.
  const transform = page.photometric === Photometric.YCbCr ? 1 : 0;
  const adobe = [0xff, Marker.APP14, 0, 14, ...ascii('Adobe'), 0, 100, 0, 0, 0, 0, transform];
  return (stream, lengths) => {
    const segments = [...tables, ...segmentsOf(stream)];
    const { width, height, components } = parseFrame(segments);
    const fits = width === page.segmentWidth && components.length === samplesPerSegment(page);
    const length = width * height * components.length;
    if (!fits || length < Math.min(...lengths) || height > page.segmentHeight + 16) {
      throw corrupt(`a JPEG of ${width} × ${height} × ${components.length} does not fit its strip or tile`);
    }
    const parts = segments.map(({ bytes }) => bytes);
    const { data } = read(concat([[0xff, Marker.SOI], ...parts, adobe, [0xff, Marker.EOI]]));
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  };
}

function segmentsOf(stream: Uint8Array): Segment[] {
  if (!hasBytes(stream, [0xff, Marker.SOI])) throw corrupt('its JPEG data lacks the JPEG signature');
  return readSegments(stream);
}
