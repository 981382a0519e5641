import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { flakyServer } from '../../../../test/support/flaky-server.ts';
import { encodeNpy } from '../../test/encode-numpy.ts';
import { encodePng } from '../../test/encode-png.ts';
import { expectFailure } from '../../test/failures.ts';
import {
  chosenFiles,
  plainTiff,
  plainZarr,
  plainZarrValues,
  readChunk,
  sourcesOf,
} from '../../test/plain-files.ts';
import { imread, readNodes } from '../index.ts';

const png = (value) => encodePng({ width: 2, height: 2 }, Array(4).fill(value));
const asFiles = (files) => Object.entries(files).map(([name, content]) => new File([content], name));
const planes = { 'z10.png': png(10), 'z2.tif': plainTiff(1, 2, () => 2), z1: png(1) };
const clutter = { '._z1.png': 'attributes', 'notes.txt': 'hello', empty: '' };

async function expectStack(source, values = [1, 2, 10]) {
  const { data, shape, axes } = await imread(source);
  expect({ shape, axes }).toEqual({ shape: [values.length, 2, 2], axes: ['z', 'y', 'x'] });
  expect([...data]).toEqual(values.flatMap((value) => Array(4).fill(value)));
}

it('stacks a list in natural order, or as given if the files have no names', async () => {
  await expectStack(asFiles(planes));
  await expectStack(Object.values(planes), [10, 2, 1]);
});

it('stacks the images of a folder on disk, and leaves the rest out', async () => {
  const folder = await mkdtemp(`${tmpdir()}/microvis-stack-`);
  onTestFinished(() => rm(folder, { recursive: true }));
  await mkdir(`${folder}/thumbnails.png`);
  await expectFailure(imread(folder), 'unsupported', /folder that is not Zarr, and has no image/);
  for (const [name, content] of Object.entries({ ...planes, ...clutter }))
    await writeFile(`${folder}/${name}`, content);
  await expectStack(folder);
  await writeFile(`${folder}/z3.png`, '');
  await expectFailure(imread(folder), 'corrupt-file', /plane 2 \('z3.png'\).*empty/);
});

it('takes the Files of a chosen folder as a stack or a Zarr', async () => {
  const all = Object.entries({ ...planes, ...clutter, 'small/z1.png': png(0) });
  await expectStack(chosenFiles(Object.fromEntries(all.map(([name, content]) => [`scan/${name}`, content]))));
  expect([...(await imread(chosenFiles(plainZarr('scan/')))).data]).toEqual(plainZarrValues);
});

it('takes a list of one file as that file', async () => {
  expect((await imread([plainTiff(5, 2, () => 0)])).shape).toEqual([5, 2, 2]);
});

it('names a plane that does not fit', async () => {
  const wide = encodeNpy({ shape: '(1, 4)', data: [0, 0, 0, 0] });
  const signed = encodeNpy({ descr: "'|i1'", shape: '(2, 2)', data: [0, 0, 0, 0] });
  await expectFailure(
    imread(asFiles({ ...planes, z5: wide })),
    'invalid-data',
    /'z5'.*\[1, 4\].*'z1'.*\[2, 2\]/,
  );
  await expectFailure(imread(asFiles({ ...planes, z5: signed })), 'invalid-data', /'z5'.* int8.* uint8/);
  await expectFailure(
    imread(asFiles({ ...planes, z0: plainTiff(5, 2, () => 0) })),
    'invalid-data',
    /'z0'.*2D/,
  );
  await expectFailure(imread(asFiles(planes), { maxBytes: 11 }), 'too-large', /12 bytes/);
});

it('fetches a plane of a lazy stack only when it is read', async () => {
  const server = await flakyServer(planes);
  const [node] = await readNodes(Object.keys(planes).map((name) => `${server.url}/${name}`));
  expect([...(await readChunk(sourcesOf(node)[0], [2, 0, 0]))]).toEqual([10, 10, 10, 10]);
  expect(server.requests.map(({ path }) => path)).toEqual(['z1', 'z10.png']);
});
