import { deflateRawSync } from 'node:zlib';
import { crc32 } from './crc32.ts';

/** Little-endian fields, each given as `[bytes, value]`. */
function fields(...list) {
  const bytesOf = ([size, value]) =>
    Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256);
  return Buffer.from(list.flatMap(bytesOf));
}

/** `descr` and `shape` are Python source, as they stand in the header. */
export function encodeNpy({ descr = "'|u1'", shape, fortran = false, version = 1, data = [] }) {
  const text = `{'descr': ${descr}, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${shape}, } \n`;
  const length = fields([version === 1 ? 2 : 4, Buffer.byteLength(text)]);
  return Buffer.concat(['\x93NUMPY', [version, 0], length, text, data].map(toBuffer));
}

function toBuffer(part) {
  return Buffer.from(part, part[0] === '\x93' ? 'latin1' : 'utf8');
}

/**
 * A ZIP archive of `files`, by name. Local headers are always zip64, as numpy writes them; with `zip64`, so is
 * the directory. `flags`, `method` and `size` are written as given, whether true or not.
 */
export function encodeZip(files, { method = 0, zip64 = false, flags = 0x800, size, comment = '' } = {}) {
  const FULL = 0xffffffff;
  const entries = [];
  const directory = [];
  let at = 0;
  for (const [title, content] of Object.entries(files)) {
    const name = Buffer.from(title);
    const stored = method === 8 ? deflateRawSync(content) : content;
    const [plain, packed] = [size ?? content.length, stored.length];
    const shared = fields([2, 45], [2, flags], [2, method], [4, 0], [4, crc32(content)]);
    const localSizes = fields([4, FULL], [4, FULL], [2, name.length], [2, 20]);
    const localExtra = fields([2, 1], [2, 16], [8, plain], [8, packed]);
    entries.push(Buffer.concat([fields([4, 0x04034b50]), shared, localSizes, name, localExtra, stored]));

    const narrow = (value) => [4, zip64 ? FULL : value];
    const extra = zip64 ? fields([2, 1], [2, 24], [8, plain], [8, packed], [8, at]) : fields();
    const sizes = fields(
      narrow(packed),
      narrow(plain),
      [2, name.length],
      [2, extra.length],
      [10, 0],
      narrow(at),
    );
    directory.push(Buffer.concat([fields([4, 0x02014b50], [2, 45]), shared, sizes, name, extra]));
    at += entries.at(-1).length;
  }
  const count = entries.length;
  const length = Buffer.concat(directory).length;
  const record64 = fields([4, 0x06064b50], [8, 44], [12, 0], [8, count], [8, count], [8, length], [8, at]);
  const locator = fields([4, 0x07064b50], [4, 0], [8, at + length], [4, 1]);
  const place = fields([4, length], [4, zip64 ? FULL : at], [2, comment.length]);
  const end = [fields([4, 0x06054b50], [4, 0], [2, count], [2, count]), place, Buffer.from(comment)];
  return Buffer.concat([...entries, ...directory, ...(zip64 ? [record64, locator] : []), ...end]);
}
