// Slabs and side views
// One scene three times: a plane, the maximum over 40 µm, and the same from the side, with its uneven voxels.

import { Canvas, Image, Scene } from 'microvis';
import { cells } from '../samples/cells.ts';

const scene = new Scene();
scene.add(new Image({ data: cells({ z: 24, side: 160 }), cmap: 'magma' }));

const canvas = new Canvas();
const [, slab, side] = canvas.addGrid({ columns: 3, scene, margin: 4, axesIndicator: true });
slab!.dims.thickness = { z: 40 };
side!.dims.set({ displayed: ['z', 'x'], point: { y: 50 }, thickness: { y: 100 } });
canvas.show(document.querySelector('#stage')!);

export default canvas;
