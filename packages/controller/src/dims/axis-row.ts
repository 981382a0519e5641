import { type Dims, isEqual, mismatch } from '@microvis/core';
import { button, element } from '../element.ts';
import { numberBox } from '../inputs/box.ts';
import type { Commit } from '../inputs/commit.ts';
import { formatNumber, roundTo } from '../inputs/scale.ts';
import { thumb } from '../inputs/thumb.ts';
import { Gate } from '../panel/gate.ts';
import type { Row } from '../panel/row.ts';
import { Player } from './player.ts';

const [SLOWEST, FASTEST] = [0.01, 240];

/** The slider of one hidden axis, with its place in the world and its playback. */
export function axisRow(dims: Dims, axis: string): Row {
  const row = element('div');
  row.dataset.axis = axis;
  const gate = new Gate(row, () => {
    showStep();
    showPlayer();
  });
  const player = new Player(dims, axis, () => showPlayer());

  const goTo: Commit<number> = (input, read) => gate.attempt(input, () => dims.setStep(axis, read()));
  const slider = thumb(axis, goTo);
  const box = numberBox(`${axis} step`, goTo);
  box.element.title = 'The step, counted from 0';
  const total = element('span');
  const place = element('span', { className: 'mv-place', title: 'The position in the world' });

  const play = button('', '', () =>
    gate.attempt(play, () => (player.isPlaying ? player.pause() : player.play())),
  );
  const loop = button(`Loop ${axis}`, 'Loop', () =>
    gate.attempt(loop, () => {
      player.loop = !player.loop;
    }),
  );
  const rate = numberBox(`${axis} rate in fps`, (input, read) =>
    gate.attempt(input, () => {
      const fps = read();
      if (fps < SLOWEST || fps > FASTEST) throw mismatch(fps, `${SLOWEST} to ${FASTEST} frames a second`);
      player.rate = fps;
    }),
  );
  const fps = element('label', { className: 'mv-line', title: 'Frames a second' }, rate.element, 'fps');
  const name = element('span', { className: 'mv-name' }, axis);
  row.append(play, name, slider.element, box.element, total, place, fps, loop);

  function showPlayer(): void {
    play.className = player.isPlaying ? 'mv-play mv-playing' : 'mv-play';
    play.ariaLabel = play.title = `${player.isPlaying ? 'Pause' : 'Play'} ${axis}`;
    loop.ariaPressed = String(player.loop);
    rate.show(player.rate, 1);
  }

  function showStep(): void {
    const { min, max, step, count } = dims.range(axis);
    const index = dims.getStep(axis);
    // Rounding keeps -0.3 + 3 × 0.1 from reading as 5.55e-17.
    const grain = 10 ** Math.floor(Math.log10(step) - 3);
    const write = (at: number): string =>
      `${formatNumber(roundTo(at, grain), step)} ${dims.units[axis] ?? ''}`.trim();
    slider.show(index, { min: 0, max: count - 1, step: 1 });
    // While it plays, the box would be overwritten between one key and the next.
    if (!player.isPlaying || !box.element.matches(':focus')) box.show(index, 1);
    total.textContent = `/ ${count}`;
    place.textContent = write(dims.point[axis]!);
    // Room for the longest text, so that the slider keeps its length under the pointer.
    const longest = Math.max(...[min, min + step, max - step, max].map((at) => write(at).length));
    place.style.setProperty('--longest', `${longest + 4}ch`);
    slider.element.ariaValueText = `${index} / ${count}, at ${place.textContent}`;
  }

  let shown: unknown;
  showPlayer();
  return {
    element: row,
    refresh() {
      const next = [dims.range(axis), dims.point[axis], dims.units[axis]];
      if (isEqual(next, shown)) return;
      shown = next;
      if (!player.isPlaying) gate.clear();
      showStep();
    },
    dispose() {
      gate.dispose();
      player.pause();
    },
  };
}
