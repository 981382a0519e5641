// Open a file
// Choose a PNG, JPEG, NPY or NPZ file of your own. It is read in the page, and goes nowhere.

import { imread, imshow } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;
const canvas = imshow(cells(), { container, controls: true });

const picker = Object.assign(document.createElement('input'), { type: 'file', ariaLabel: 'Image file' });
const status = document.createElement('output');
container.after(picker, status);

picker.addEventListener('change', async () => {
  const file = picker.files?.[0];
  if (!file) return;
  try {
    canvas.node.set({ data: await imread(file), clim: 'auto' });
    canvas.view.fit();
    status.value = `${canvas.node.data.dtype}, ${canvas.node.data.shape.join(' × ')}`;
  } catch (error) {
    status.value = String(error);
  }
});

export default canvas;
