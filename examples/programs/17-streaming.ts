// Streaming
// A picture of a million million pixels. Zoom in: only the chunks in view are worked out, at the level that is needed.

import { imshow, type Source } from 'microvis';

const SIDE = 2 ** 20;

function escapeTime(re: number, im: number): number {
  for (let step = 0, x = 0, y = 0; step < 255; step++) {
    const next = x * x - y * y + re;
    y = 2 * x * y + im;
    x = next;
    if (x * x + y * y > 4) return step;
  }
  return 0;
}

const levelOf = (side: number): Source => ({
  shape: [side, side],
  chunks: [128, 128],
  dtype: 'uint8',
  read({ start: [top = 0, left = 0] }) {
    const place = (index: number): number => (3 * (index + 0.5)) / side - 1.5;
    const data = new Uint8Array(128 * 128).map((_, i) =>
      escapeTime(place(left + (i % 128)) - 0.7, place(top + (i >> 7))),
    );
    return { data, shape: [128, 128] };
  },
});

const levels = Array.from({ length: 14 }, (_, level) => levelOf(SIDE >> level));

export default imshow(
  { levels },
  { container: document.querySelector('#stage'), cmap: 'inferno', gamma: 0.4, scaleBar: true },
);
