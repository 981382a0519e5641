import { View } from '@microvis/core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { accessibilityFaults, enter, mount, press } from '../../test/panels.ts';
import { makeController, makeDimsController } from '../index.ts';

const stack = (axes, ...lengths) => ({
  data: new Uint8Array(lengths.reduce((a, b) => a * b, 25)),
  shape: [...lengths, 5, 5],
  axes,
});

function open(data) {
  const view = new View();
  const image = view.addImage(data);
  const panel = mount(makeDimsController(view.dims));
  const axes = () => panel.all('[data-axis]').map((row) => row.dataset.axis);
  return { ...panel, image, dims: view.dims, axes, named: (label) => panel.one(`[aria-label="${label}"]`) };
}

function fakeClock() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
}

it('takes no room for 2D data, and follows the scene', async () => {
  const { element, image, axes } = open(stack('yx'));
  expect([element.childElementCount, element.offsetHeight]).toEqual([0, 0]);
  image.data = stack('tczyx', 2, 1, 3);
  await expect.poll(axes).toEqual(['t', 'z']);
  expect(await accessibilityFaults(element)).toEqual([]);
  image.data = stack('yx');
  await expect.poll(() => element.offsetHeight).toBe(0);
});

it('is bound both ways, and shows the place with its unit', async () => {
  const { dims, named, one } = open({ ...stack('zyx', 9), scale: { z: 0.1 }, units: { z: 'mm' } });
  dims.setStep('z', 2);
  await press(named('z'), '{ArrowRight}');
  expect([dims.getStep('z'), named('z step').value]).toEqual([3, '3']);
  expect(one('[data-axis=z]').textContent).toContain('/ 90.3 mm');
  await enter(named('z step'), '9');
  expect([dims.getStep('z'), one('[role=alert]').textContent]).toEqual([3, expect.stringMatching(/0 to 8/)]);
});

it('plays at its rate, loops or stops at the end, and stops when disposed', async () => {
  const { dims, named, dispose } = open(stack('tyx', 4));
  await enter(named('t rate in fps'), '2');
  fakeClock();
  named('Play t').click();
  vi.advanceTimersByTime(2500);
  expect(dims.getStep('t')).toBe(1);
  named('Loop t').click();
  vi.advanceTimersByTime(5000);
  expect([dims.getStep('t'), vi.getTimerCount()]).toEqual([3, 0]);
  named('Play t').click();
  expect([dims.getStep('t'), vi.getTimerCount()]).toEqual([0, 1]);
  dispose();
  expect([vi.getTimerCount(), dims.events.listenerCount('change')]).toEqual([0, 0]);
});

it('stops playing an axis that goes away', () => {
  const { image, named } = open(stack('tyx', 4));
  fakeClock();
  named('Play t').click();
  image.data = stack('yx');
  vi.advanceTimersByTime(1000);
  expect(vi.getTimerCount()).toBe(0);
});

it('switches to 3D and back, and keeps the orientation', async () => {
  const { dims, named, axes } = open(stack('tzyx', 2, 3));
  dims.displayed = 'xy';
  await press(named('3D view'), ' ');
  expect([dims.displayed, axes()]).toEqual([['z', 'x', 'y'], ['t']]);
  expect(document.activeElement).toBe(named('3D view'));
  await press(named('2D view'), ' ');
  expect(dims.displayed).toEqual(['x', 'y']);
});

it('does not offer channels as depth', () => {
  const { named, axes } = open(stack('cyx', 2));
  expect([axes(), named('3D view')]).toEqual([['c'], undefined]);
});

it('gives makeController the same sliders, and a thickness for each', async () => {
  const view = new View();
  view.addImage(stack('zyx', 9));
  const { inRow } = mount(makeController(view.dims));
  await press(inRow('point', '[data-axis=z] [type=range]')[0], '{End}');
  await enter(inRow('thickness')[0], '3');
  expect([view.dims.point.z, view.dims.thickness]).toEqual([8, { z: 3 }]);
});
