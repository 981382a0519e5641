// Stereo
// A pair for the left and the right eye, and an anaglyph for red and cyan glasses.

import { Canvas, Image, Scene } from 'microvis';
import { cells } from '../samples/cells.ts';

const scene = new Scene();
scene.add(
  new Image({
    data: cells({ z: 48, side: 80 }),
    rendering: 'iso',
    isoThreshold: 700,
    interpolation: 'linear',
  }),
);

const canvas = new Canvas();
const [left, right, both] = canvas.addGrid({
  columns: 3,
  scene,
  camera: { fov: 30 },
  dims: { displayed: 'zyx' },
});
left!.camera.eyeOffset = -2;
right!.camera.eyeOffset = 2;
both!.anaglyph = 4;
for (const view of [right, both]) left!.camera.link(view!.camera);
canvas.show(document.querySelector('#stage')!);

export default canvas;
