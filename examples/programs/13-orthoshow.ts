// Orthogonal views
// Three cuts and the volume, through one point. Click in any view to move it.

import { orthoshow } from 'microvis';
import { cells } from '../samples/cells.ts';

export default orthoshow(cells({ c: 2, z: 48, side: 112 }), {
  container: document.querySelector('#stage')!,
  controls: true,
});
