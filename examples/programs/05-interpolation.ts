// Interpolation
// Nearest, linear and bicubic, in three views with borders and linked cameras.

import { Canvas } from 'microvis';

const data = Array.from({ length: 12 }, (_, y) => Array.from({ length: 8 }, (_, x) => Math.sin(x * y + x)));
const canvas = new Canvas({ backgroundColor: 'transparent' });

for (const [i, interpolation] of (['nearest', 'linear', 'bicubic'] as const).entries()) {
  const view = canvas.addView({
    position: [`${(i * 100) / 3}%`, 0],
    size: [`${100 / 3}%`, '100%'],
    margin: 4,
    borderWidth: 1,
    padding: 8,
    backgroundColor: 'black',
  });
  view.addImage(data, { interpolation, cmap: 'coolwarm' });
  if (i > 0) canvas.views[0]!.camera.link(view.camera);
}
canvas.show(document.querySelector('#stage')!);

export default canvas;
