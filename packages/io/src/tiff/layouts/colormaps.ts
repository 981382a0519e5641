import type { ColormapInput } from '@microvis/core';

const rampNames: Record<string, string> = {
  '255,255,255': 'gray',
  '255,0,0': 'red',
  '0,255,0': 'green',
  '0,0,255': 'blue',
  '0,255,255': 'cyan',
  '255,0,255': 'magenta',
  '255,255,0': 'yellow',
};

/** From black to a colour given in bytes; by name if it has one, which controls can show. */
export function rampTo(color: readonly number[]): ColormapInput {
  return rampNames[color.join()] ?? [[0, 0, 0], color.map((byte) => byte / 255)];
}

/** `table` holds 256 reds, then 256 greens, then 256 blues. */
export function fromLookupTable(table: Uint8Array): ColormapInput {
  const colors = Array.from({ length: 256 }, (_, i) => [table[i]!, table[256 + i]!, table[512 + i]!]);
  const last = colors[255]!;
  const isRamp = colors.every((color, i) =>
    color.every((byte, s) => Math.abs(byte - (last[s]! * i) / 255) < 1),
  );
  return isRamp ? rampTo(last) : colors.map((color) => color.map((byte) => byte / 255));
}
