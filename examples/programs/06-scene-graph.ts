// Scene graph
// Three additive images in a group. The group's transform, opacity and visibility pass down to them.

import { Canvas, Image, makeController, Node } from 'microvis';

const steps = Array.from({ length: 101 }, (_, i) => i - 50);
const disc = steps.map((y) => steps.map((x) => Math.min(1, Math.max(0, 50 - Math.hypot(x, y)))));

const container = document.querySelector('#stage')!;
const canvas = new Canvas();
const group = canvas.addView().add(new Node({ transform: { rotate: 15 } }));

for (const [cmap, x, y] of [
  ['red', 0, 0],
  ['green', 55, 0],
  ['blue', 27.5, 48],
] as const) {
  const transform = { translate: { x, y } };
  group.add(new Image({ data: disc, cmap, transform, blending: 'additive', interpolation: 'linear' }));
}
canvas.show(container);
container.append(makeController(group, { include: ['visible', 'opacity'] }).element);

export default canvas;
