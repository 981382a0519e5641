// Two engines
// One scene, drawn by three.js on the left and by Babylon.js on the right. Drag to pan, scroll to zoom.

import { Canvas, imshow, makeController } from 'microvis';
import { cells } from '../samples/cells.ts';

const container = document.querySelector('#stage')!;

const left = imshow(cells(), { container, backend: 'three', cmap: 'magma' });

const right = new Canvas({ backend: 'babylon' });
const view = right.addView({ scene: left.view.scene });
right.show(container);

left.view.camera.link(view.camera);
container.append(makeController(left.node).element);

export default [left, right];
