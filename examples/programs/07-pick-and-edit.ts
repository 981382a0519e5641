// Pick and edit
// Move the pointer over the image: each pixel that it picks is written to, and only that one is uploaded.

import { imshow } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;
const canvas = imshow(cells({ side: 96 }), { container, cmap: 'inferno', clim: [0, 3500] });

const status = document.createElement('output');
container.after(status);

canvas.element.addEventListener('pointermove', async ({ clientX, clientY }) => {
  const { left, top } = canvas.element.getBoundingClientRect();
  const picked = await canvas.pick([clientX - left, clientY - top]);
  if (!picked || typeof picked.index === 'number') return;
  status.value = `[${picked.index.join(', ')}] was ${picked.value}`;
  canvas.node.data.set(picked.index, 3500);
});

export default canvas;
