// Renderings
// mip, minip, attenuated-mip and average; additive, translucent, iso and plane. The cameras are linked.

import { Canvas, Image, type ImageOptions } from 'microvis';
import { cells } from '../samples/cells.ts';

const data = cells({ z: 40, side: 64 });
const negative = {
  shape: data.shape,
  scale: data.scale,
  data: Float32Array.from(data.data as Uint16Array, (value) => -value),
};
const looks: ImageOptions[] = [
  { rendering: 'mip' },
  { rendering: 'minip', data: negative },
  { rendering: 'attenuated-mip', attenuation: 0.2 },
  { rendering: 'average', clim: [100, 700] },
  { rendering: 'additive', density: 0.15 },
  {
    rendering: 'translucent',
    opacityCurve: [
      [0.1, 0],
      [1, 0.6],
    ],
  },
  { rendering: 'iso', isoThreshold: 700, clippingPlanes: [{ position: { z: 18 }, normal: { z: 1 } }] },
  { rendering: 'plane', plane: { normal: { z: 1, x: 0.4 }, thickness: 10 } },
];

const canvas = new Canvas();
const camera = { azimuth: 30, elevation: 20 };
const views = canvas.addGrid({ rows: 2, columns: 4, margin: 4, camera, dims: { displayed: 'zyx' } });
for (const [i, view] of views.entries()) {
  view.add(new Image({ data, cmap: 'viridis', interpolation: 'linear', ...looks[i] }));
  if (i > 0) views[0]!.camera.link(view.camera);
}
canvas.show(document.querySelector('#stage')!);

export default canvas;
