// Colormaps
// Every built-in colormap and one of our own, each in a view of one canvas, all on one texture.

import { Canvas, colormapNames, registerColormap } from 'microvis';
import { cells } from '../samples/cells.ts';

registerColormap('ice', ['black', 'steelblue', 'white']);

const data = cells({ side: 192 });
const canvas = new Canvas({ backgroundColor: 'transparent' });

for (const [i, cmap] of [...colormapNames(), 'gray_r', 'viridis_r'].entries()) {
  const view = canvas.addView({
    position: [`${((i % 6) * 100) / 6}%`, `${Math.floor(i / 6) * 25}%`],
    size: [`${100 / 6}%`, '25%'],
    margin: 3,
  });
  view.addImage(data, { cmap });
}
canvas.show(document.querySelector('#stage')!);

export default canvas;
