// Volume
// Drag to turn it, scroll to zoom, and double click to go back. The ways to render it are under Volume.

import { volshow } from 'microvis';
import { cells } from '../samples/cells.ts';

export default volshow(cells({ z: 48, side: 112 }), {
  container: document.querySelector('#stage')!,
  cmap: 'inferno',
  controls: true,
  axesIndicator: true,
});
