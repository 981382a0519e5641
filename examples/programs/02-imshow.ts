// imshow
// An array, a picture and its controls, in one call. The last row of the panel swaps the engine.

import { imshow } from 'microvis';
import { cells } from '../samples/cells.ts';

export default imshow(cells(), {
  container: document.querySelector('#stage')!,
  cmap: 'viridis',
  clim: { pmin: 1, pmax: 99.5 },
  controls: true,
});
