import { type Mark, MicrovisError, type Pair } from '@microvis/core';

/** A dark rim keeps light marks readable on any picture. */
const RIM = 'rgba(0, 0, 0, 0.75)';

/** RGBA bytes of some marks, on a transparent ground of `size` device pixels. */
export function paintMarks(marks: readonly Mark[], [width, height]: Pair, pixelRatio: number): Uint8Array {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context)
    throw new MicrovisError('unsupported', 'Overlays need a 2D canvas, which is not available here.');
  context.scale(pixelRatio, pixelRatio);
  Object.assign(context, {
    font: '12px system-ui, sans-serif',
    textBaseline: 'middle',
    lineJoin: 'round',
    lineCap: 'round',
  });
  for (const mark of marks) {
    context.strokeStyle = RIM;
    if (mark.kind === 'text') paintText(context, mark);
    else if (mark.kind === 'line') paintLine(context, mark);
    else paintBox(context, mark, pixelRatio);
  }
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}

type Context = OffscreenCanvasRenderingContext2D;

function paintText(context: Context, { text, at, align, color }: Mark & { kind: 'text' }): void {
  Object.assign(context, { textAlign: align, fillStyle: color, lineWidth: 3 });
  context.strokeText(text, ...at);
  context.fillText(text, ...at);
}

function paintLine(context: Context, { from, to, width, color }: Mark & { kind: 'line' }): void {
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.lineWidth = width + 2;
  context.stroke();
  Object.assign(context, { lineWidth: width, strokeStyle: color });
  context.stroke();
}

function paintBox(
  context: Context,
  { at: [x, y], size: [width, height], colors }: Mark & { kind: 'box' },
  pixelRatio: number,
): void {
  context.fillStyle = RIM;
  context.fillRect(x - 1, y - 1, width + 2, height + 2);
  // On whole device pixels, or the ground would show between the colours.
  const edge = (i: number): number => Math.round((x + (width * i) / colors.length) * pixelRatio) / pixelRatio;
  for (const [i, color] of colors.entries()) {
    context.fillStyle = color;
    context.fillRect(edge(i), y, edge(i + 1) - edge(i), height);
  }
}
