import { toCss } from '../color/color.ts';
import { Colormap } from '../color/colormap.ts';
import { Image } from '../image/image.ts';
import { sampleCount } from '../image/samples.ts';
import type { Node } from '../nodes/node.ts';
import { drawOrder } from '../nodes/tree.ts';
import type { View } from '../view/view.ts';
import { formatNumber, INSET, LINE, type Sprite, text } from './sprite.ts';

/** In the top right corner: a bar for each visible image that has a colormap, with gamma applied along it. */
export function colorBars({ scene, readout, contentSize: [width] }: View): Sprite[] {
  const images = drawOrder<Node>(scene).flatMap(({ member }) =>
    member instanceof Image && sampleCount(member) < 3 ? [member] : [],
  );
  const length = Math.max(2, Math.min(160, Math.floor(width / 2.5)));
  // A narrow view has no room for them beside the readout.
  let top = INSET + (readout && width < 520 ? (images.length + 1) * LINE : 0);
  return images.map(({ name, cmap, gamma, climApplied: [low, high] }) => {
    const colormap = Colormap.from(cmap);
    const colors = Array.from({ length }, (_, i) => toCss(colormap.at((i / (length - 1)) ** gamma)));
    const label = (value: number): string =>
      formatNumber(value, (high - low) / (Number.isInteger(value) ? 1e9 : 500));
    const bar = name ? LINE : 1;
    const size = [length + 2, bar + 12 + LINE] as const;
    const marks = [
      text([1, LINE / 2], name),
      { kind: 'box', at: [1, bar], size: [length, 10], colors } as const,
      text([1, bar + 12 + LINE / 2], label(low)),
      text([length + 1, bar + 12 + LINE / 2], label(high), 'right'),
    ];
    top += size[1] + 4;
    return { at: [width - INSET - size[0], top - size[1] - 4], size, marks };
  });
}
