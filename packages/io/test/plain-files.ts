// Small files written from the specifications, in ways that also run in a browser.

/** An uncompressed 8-bit TIFF of square pages, each directory just before its pixels. */
export function plainTiff(pages, side, valueAt) {
  const DIRECTORY = 2 + 8 * 12 + 4;
  const step = DIRECTORY + side * side;
  const bytes = new Uint8Array(8 + pages * step);
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, 8]);
  for (let page = 0; page < pages; page++) {
    const at = 8 + page * step;
    const tags = {
      256: side,
      257: side,
      258: 8,
      259: 1,
      262: 1,
      273: at + DIRECTORY,
      278: side,
      279: side * side,
    };
    view.setUint16(at, 8, true);
    Object.entries(tags).forEach(([tag, value], i) => {
      view.setUint16(at + 2 + 12 * i, Number(tag), true);
      view.setUint16(at + 4 + 12 * i, 4, true);
      view.setUint32(at + 6 + 12 * i, 1, true);
      view.setUint32(at + 10 + 12 * i, value, true);
    });
    view.setUint32(at + DIRECTORY - 4, page + 1 < pages ? at + step : 0, true);
    for (let i = 0; i < side * side; i++) bytes[at + DIRECTORY + i] = valueAt(page, i);
  }
  return bytes;
}

/** A 2 × 4 Zarr of four chunks under `root`. The last is missing, and so is the fill value. */
export function plainZarr(root = '') {
  const metadata = { zarr_format: 2, shape: [2, 4], chunks: [1, 2], dtype: '|u1', order: 'C', fill_value: 9 };
  return {
    [`${root}.zarray`]: JSON.stringify({ ...metadata, compressor: null, filters: null }),
    [`${root}0.0`]: Uint8Array.of(1, 2),
    [`${root}0.1`]: Uint8Array.of(3, 4),
    [`${root}1.0`]: Uint8Array.of(5, 6),
  };
}

export const plainZarrValues = [1, 2, 3, 4, 5, 6, 9, 9];

/** Files as `<input webkitdirectory>` gives them. */
export function chosenFiles(files) {
  return Object.entries(files).map(([path, content]) =>
    Object.defineProperty(new File([content], path.split('/').at(-1)), 'webkitRelativePath', { value: path }),
  );
}

/** The Sources of a lazy Image. */
export const sourcesOf = (node) => node.data.resolutions.map(({ source }) => source);

export async function readChunk(source, start, signal = new AbortController().signal) {
  const stop = start.map((at, axis) => Math.min(at + source.chunks[axis], source.shape[axis]));
  return (await source.read({ start, stop }, signal)).data;
}
