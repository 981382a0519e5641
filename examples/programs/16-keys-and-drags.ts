// Keys and drags
// Click the picture first. Hold I to invert it, and drag with Shift to change the contrast.

import { imshow } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;
const canvas = imshow(cells(), { container, colorBar: true, readout: true });
const image = canvas.node;

canvas.bindKey('i', function* () {
  image.cmap = 'gray_r';
  yield;
  image.cmap = 'gray';
});

image.bindDrag(function* (press) {
  // Returning at once leaves the drag to the camera.
  if (!press.shiftKey) return;
  const [low, high] = image.climApplied;
  for (let event = yield; event.type === 'pointermove'; event = yield) {
    image.clim = [low, low + (high - low) * 2 ** ((press.point[0] - event.point[0]) / 200)];
  }
});

const status = document.createElement('output');
container.after(status);
image.events.on('click', ({ index, value }) => {
  status.value = `Clicked [${index}], which is ${value}.`;
});

export default canvas;
