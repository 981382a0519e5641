// Time, depth and channels
// Each channel gets a colour, and each hidden axis a slider. The switch turns the stack into a volume.

import { imshow } from 'microvis';
import { cells } from '../samples/cells.ts';

export default imshow(cells({ t: 6, c: 2, z: 24, side: 128 }), {
  container: document.querySelector('#stage')!,
  channels: [{ name: 'Nuclei' }, { name: 'Membranes' }],
  controls: true,
  scaleBar: true,
  colorBar: true,
  readout: true,
});
