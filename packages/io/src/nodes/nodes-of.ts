import { type Image, type ImageOptions, imagesOf } from '@microvis/core';
import { chooseImage, wrapReads } from '../contents.ts';
import type { ChannelLook, Dataset, StoredImage } from '../dataset.ts';
import { naming } from '../file-errors.ts';
import { labelsLook } from './labels-look.ts';

interface Origin {
  readonly key?: string;
  /** Of the file. */
  readonly name: string;
  /** What the errors of later reads start with. */
  readonly subject: string;
}

type Look = Omit<ImageOptions, 'data'>;

/** The Images of a dataset, or of the image that `key` names and its labels. */
export function nodesOf(dataset: Dataset, { key, name, subject }: Origin): Image[] {
  const main = chooseImage(dataset, key);
  const belongs = (image: StoredImage): boolean => image === main || image.labelsOf === main.key;
  const hasSeveral = dataset.filter(({ labelsOf }) => labelsOf === undefined).length > 1;

  return (key === undefined ? dataset : dataset.filter(belongs)).flatMap((image) => {
    const isLabels = image.labelsOf !== undefined;
    const levels = image.levels.map((level) =>
      wrapReads(level, (signal, read) => naming(subject, signal, read)),
    );
    const { dtype, axes, shape } = levels[0]!;
    const ownName = image.name || (isLabels ? image.key : `${name} ${image.key}`);
    const look: Look = {
      name: isLabels || hasSeveral ? ownName : name,
      ...(image.transform && { transform: image.transform }),
      ...(isLabels && labelsLook(dtype)),
    };
    // The other images of a file mostly lie at the same place, where they would hide the first.
    const hidden = belongs(image) ? {} : { visible: false };
    const channels: Look[] = isLabels
      ? []
      : (image.channels ?? []).map((channel) => ({ ...stated(channel), ...hidden }));
    const data = levels.length > 1 ? { levels } : levels[0]!;
    const channelCount = shape.length > 2 ? shape[[...(axes ?? [])].indexOf('c')] : undefined;
    if (channelCount === undefined) return imagesOf(data, { ...look, ...hidden, ...channels[0] });
    // A lone channel needs no number after its name.
    if (channelCount === 1) channels[0] = { name: look.name, ...channels[0] };
    return imagesOf(data, { ...look, ...hidden }, channels.slice(0, channelCount));
  });
}

/** Without the members that would override a default with nothing. */
function stated(channel: ChannelLook): Look {
  return Object.fromEntries(
    Object.entries(channel).filter(([, value]) => value !== undefined && value !== ''),
  );
}
