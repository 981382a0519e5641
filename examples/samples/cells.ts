import { NDArray } from 'microvis';

/** Repeatable numbers in 0–1. */
function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

interface Sizes {
  t?: number;
  z?: number;
  /** With two channels, the second holds the membranes. */
  c?: 1 | 2;
  side?: number;
}

/** A made-up fluorescence image of cells, in 12 bits with shot noise. Axes of length 1 are left out. */
export function cells({ t = 1, z = 1, c = 1, side = 384 }: Sizes = {}): NDArray {
  const random = seeded(7);
  const zScale = z > 1 ? (0.6 * side) / z : 1;
  const centres: { x: number; y: number; z: number; size: number; glow: number; turn: number }[] = [];
  for (let tries = 0; tries < 400; tries++) {
    const [x, y] = [0.1 + 0.8 * random(), 0.1 + 0.8 * random()];
    const cell = {
      x,
      y,
      // The first few lie in the middle plane, which is the one shown first.
      z: z === 1 ? 0 : centres.length < 6 ? 0.29 : 0.12 + 0.36 * random(),
      size: 0.04 + 0.02 * random(),
      glow: random(),
      turn: 7 * random(),
    };
    if (
      centres.every((other) => Math.hypot(other.x - x, other.y - y, other.z - cell.z) > (z > 1 ? 0.24 : 0.15))
    )
      centres.push(cell);
  }

  const plane = side * side;
  const data = new Uint16Array(t * c * z * plane).map(() => 100 + 40 * random());
  for (let frame = 0; frame < t; frame++) {
    for (const cell of centres) {
      const drift = 0.02 * Math.sin((2 * Math.PI * frame) / t + cell.turn);
      const [cx, cy, cz, radius] = [
        (cell.x + drift) * side,
        (cell.y - drift) * side,
        cell.z * side,
        cell.size * side,
      ];
      const near = (middle: number, count: number, step = 1): number[] =>
        Array.from({ length: count }, (_, i) => i).filter((i) => Math.abs(i * step - middle) < 2.4 * radius);
      const [rows, columns] = [near(cy, side), near(cx, side)];
      for (const k of near(cz, z, zScale)) {
        for (const j of rows) {
          for (const i of columns) {
            const [dx, dy, dz] = [(i - cx) / radius, (j - cy) / radius, (k * zScale - cz) / radius];
            const r = Math.hypot(dx, dy, dz) * (1 + 0.12 * Math.sin(2 * Math.atan2(dy, dx) + cell.turn));
            const spots =
              1 + 0.3 * Math.sin(6 * dx + cell.turn + 2 * Math.sin(4 * dy)) * Math.sin(5 * dy + 3 * dz);
            const light = [
              ((1200 + 1500 * cell.glow) * spots) / (1 + r ** 14),
              1500 * Math.exp(-(((r - 1.6) / 0.14) ** 2)),
            ];
            for (let channel = 0; channel < c; channel++) {
              data[((frame * c + channel) * z + k) * plane + j * side + i]! +=
                light[channel]! * (0.9 + 0.2 * random());
            }
          }
        }
      }
    }
  }

  const lengths = Object.entries({ t, c, z, y: side, x: side }).filter(([, length]) => length > 1);
  const pixel = 100 / side;
  return new NDArray({
    data,
    shape: lengths.map(([, length]) => length),
    axes: lengths.map(([axis]) => axis),
    scale: { y: pixel, x: pixel, ...(z > 1 && { z: pixel * zScale }) },
    units: { y: 'µm', x: 'µm', ...(z > 1 && { z: 'µm' }) },
  });
}
