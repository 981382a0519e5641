// Open a file
// Choose an image, the planes of a stack, or a folder such as an OME-Zarr. It is read in the page, and goes nowhere.

import { imshow, readNodes } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;
const canvas = imshow(cells(), { container, controls: true });
const { view } = canvas;
const status = document.createElement('output');
let opening = new AbortController();

async function open(files: File[]): Promise<void> {
  opening.abort();
  opening = new AbortController();
  const { signal } = opening;
  try {
    const nodes = await readNodes(files, { signal });
    for (const old of [...view.scene.children]) view.scene.remove(old);
    for (const node of nodes) view.add(node);
    view.fit();
    status.value = nodes.map(({ name }) => name).join(', ');
  } catch (error) {
    if (!signal.aborted) status.value = String(error);
  }
}

function picker(text: string, kind: 'multiple' | 'webkitdirectory'): HTMLLabelElement {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input[kind] = true;
  input.addEventListener('change', () => input.files?.length && open([...input.files]));
  const label = document.createElement('label');
  label.append(text, input);
  return label;
}

container.after(picker('Files ', 'multiple'), picker('Folder ', 'webkitdirectory'), status);

export default canvas;
