import { viewOf } from '../binary/bytes.ts';
import { corrupt, unsupported } from '../file-errors.ts';
import { Marker, type Segment } from './segments.ts';

export const SUPPORTED = 'baseline and progressive JPEG of 8 bits, grey or RGB';

export interface Component {
  id: number;
  /** How many pixels across share one sample: 2 for the chroma of most photographs. */
  xStep: number;
  yStep: number;
  /** Which quantisation table it uses. */
  table: number;
}

export interface Frame {
  width: number;
  height: number;
  progressive: boolean;
  components: Component[];
  /** The size in pixels of the unit in which a scan of several components is coded. */
  unitWidth: number;
  unitHeight: number;
}

/** Of the markers from C0 to CF, all but three start a frame. */
export function isFrame(marker: number): boolean {
  return marker >> 4 === 0xc && ![Marker.DHT, 0xc8, 0xcc].includes(marker);
}

/** Reads the frame header, and refuses what jpeg-js would misread, such as 12 bits taken for 8. */
export function parseFrame(segments: readonly Segment[]): Frame {
  const frames = segments.filter(({ marker }) => isFrame(marker));
  const refuse = (kind: string): Error => unsupported(`it is ${kind}`, SUPPORTED);
  if (segments.some(({ marker }) => marker === 0xf7)) throw refuse('a JPEG-LS file');
  if (frames.some(({ marker }) => marker & 4)) throw refuse('a hierarchical JPEG');
  if (frames.length !== 1) throw corrupt(`it has ${frames.length} frame headers`);

  const { marker, body } = frames[0]!;
  if ((marker & 3) === 3) throw refuse('a lossless JPEG');
  if (marker & 8) throw refuse('an arithmetic-coded JPEG');
  const count = body[5] ?? 0;
  if (count === 0 || body.length !== 6 + 3 * count) throw corrupt('its frame header has the wrong length');
  const [height, width] = [viewOf(body).getUint16(1), viewOf(body).getUint16(3)];
  if (body[0] !== 8) throw refuse(`a JPEG of ${body[0]} bits`);
  if (count !== 1 && count !== 3) throw refuse(count === 4 ? 'a CMYK JPEG' : `a JPEG of ${count} components`);
  if (width === 0) throw corrupt('it states a width of 0');
  if (height === 0) throw refuse('a JPEG that states its height only after its data');

  const stated = Array.from({ length: count }, (_, i) => {
    const [id = 0, sampling = 0, table = 0] = body.subarray(6 + 3 * i);
    // The factors of a lone component mean nothing, whatever they are.
    return count === 1
      ? { id, across: 1, down: 1, table }
      : { id, across: sampling >> 4, down: sampling & 15, table };
  });
  const isValid = (factor: number): boolean => factor >= 1 && factor <= 4;
  if (!stated.every(({ across, down }) => isValid(across) && isValid(down))) {
    throw corrupt('it states a sampling factor outside 1 to 4');
  }
  if (new Set(stated.map(({ id }) => id)).size < count) throw corrupt('two components have the same number');
  const mostAcross = Math.max(...stated.map(({ across }) => across));
  const mostDown = Math.max(...stated.map(({ down }) => down));
  const components = stated.map(({ id, across, down, table }) => {
    if (mostAcross % across || mostDown % down) throw refuse('a JPEG with fractional subsampling');
    return { id, xStep: mostAcross / across, yStep: mostDown / down, table };
  });
  const progressive = marker === Marker.SOF2;
  return { width, height, progressive, components, unitWidth: 8 * mostAcross, unitHeight: 8 * mostDown };
}
