// Cameras
// Turntable, arcball or fly. To fly, click the picture, steer by dragging, and move with W, A, S and D.

import { makeController, volshow } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;
const canvas = volshow(cells({ z: 48, side: 80 }), {
  container,
  rendering: 'iso',
  isoThreshold: 700,
  cmap: 'cyan',
});

const { camera } = canvas.view;
camera.set({ type: 'arcball', fov: 45 });
container.append(makeController(camera).element);

export default canvas;
