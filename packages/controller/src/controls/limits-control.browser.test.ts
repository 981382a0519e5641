import { Image } from '@microvis/core';
import { expect, it, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { enter, mount, press } from '../../test/panels.ts';
import { makeController } from '../index.ts';

function open(data, options = {}) {
  const image = new Image({ data, ...options });
  const { all, one } = mount(makeController(image, { include: ['clim'] }));
  const shown = () => all('[type=number]').map((box) => Number(box.value));
  return { image, all, one, shown, thumbs: all('[type=range]'), boxes: all('[type=number]') };
}

const row = (Type, ...values) => ({ data: Type.from(values), shape: [1, values.length] });

it.each([
  ['a large offset', [[1e9, 1e9 + 1]], [1e9 + 0.01, 1e9 + 0.99]],
  ['tiny floats', [[1e-20, 3e-20]], [1.01e-20, 2.99e-20]],
  ['bytes', row(Uint8Array, 3, 9), [1, 254]],
  ['16 bits', row(Uint16Array, 0, 65535), [100, 65400]],
  ['a mask', row(Int16Array, 0, 1), [0.01, 0.99]],
  ['a constant', [[7, 7]], [0.01, 6.99]],
  ['no finite value', [[Number.NaN]], [0.01, 0.99]],
])('moves by a useful step on %s', async (_, data, expected) => {
  const { image, thumbs, shown } = open(data);
  expect(shown()).toEqual(image.climApplied);
  await press(thumbs[0], '{ArrowRight}');
  await press(thumbs[1], '{ArrowLeft}');
  expect(image.clim).toEqual(expected);
  expect(shown()).toEqual(expected);
});

it('moves the nearer thumb to a press on the track, in whole numbers for integers', async () => {
  const { image, one } = open(row(Uint16Array, 0, 1000));
  const track = one('.mv-range');
  for (const share of [0.25, 0.75]) {
    await userEvent.click(track, { position: { x: 7 + share * (track.offsetWidth - 14), y: 11 } });
  }
  expect(image.clim.every(Number.isInteger)).toBe(true);
  expect(image.clim.map((end) => Math.round(end / 50) * 50)).toEqual([250, 750]);
});

it('widens the track to hold the value, and keeps it steady under a thumb', async () => {
  const { image, thumbs, boxes } = open([[0, 100]]);
  await enter(boxes[1], '400');
  await press(thumbs[1], '{ArrowLeft}{ArrowLeft}');
  expect([image.clim, thumbs[1].max]).toEqual([[0, 398], '400']);
});

it('refuses crossed limits, and keeps every digit of the end that was not typed', async () => {
  const { image, boxes, one } = open([[0, Math.PI]]);
  await enter(boxes[0], '5');
  expect([image.clim, one('[role=alert]').textContent]).toEqual(['auto', expect.stringMatching(/below/)]);
  await enter(boxes[0], '1');
  expect(image.clim).toEqual([1, Math.PI]);
});

it('goes back to percentiles and to auto', async () => {
  const { image, all, one, shown } = open([[0, 100]], { clim: [5, 6] });
  const [auto, percentiles] = all('button');
  await press(percentiles, ' ');
  expect([image.clim, percentiles.ariaPressed]).toEqual([{ pmin: 1, pmax: 99 }, 'true']);
  await enter(one('[type=text]'), '10, 80');
  expect(shown()).toEqual([10, 80]);
  await press(auto, ' ');
  expect([image.clim, auto.ariaPressed, percentiles.ariaPressed]).toEqual(['auto', 'true', 'false']);
});

it('follows new data at once, and many edits in place with one pass', async () => {
  const { image, shown } = open([[0, 100]]);
  image.data = [[-1, 1]];
  expect(shown()).toEqual([-1, 1]);
  const reads = vi.spyOn(image, 'climApplied', 'get');
  for (let i = 2; i <= 500; i++) image.data.set([0, 1], i);
  await expect.poll(shown).toEqual([-1, 500]);
  expect(reads).toHaveBeenCalledTimes(1);
});

it('puts the threshold of an isosurface on a slider over the data', async () => {
  const image = new Image({ data: row(Int16Array, 0, 2000) });
  const { one } = mount(makeController(image, { include: ['isoThreshold'] }));
  one('details').open = true;
  expect(one('[type=range]')).toMatchObject({ min: '0', max: '2000', value: '1000' });
  await press(one('[type=range]'), '{ArrowRight}');
  expect(image.isoThreshold).toBe(1010);
  await enter(one('[type=number]'), '');
  expect(image.isoThreshold).toBeNull();
});
