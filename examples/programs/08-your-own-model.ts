// Your own model
// A model of your own gets checks, events and a panel from its fields.

import { field, imshow, Model, makeController, types } from 'microvis';

const fields = {
  pattern: field(types.choice(['rings', 'stripes']), 'rings', 'The shape of the waves.'),
  period: field(types.number({ min: 2, softMax: 100 }), 24, 'From one crest to the next, in pixels.'),
  damped: field(types.boolean, true, 'Whether the waves fade away from the middle.'),
};
class Waves extends Model.with('Waves', fields) {}

const waves = new Waves();
const steps = Array.from({ length: 256 }, (_, i) => i - 128);
const heightAt = (x: number, y: number): number => {
  const distance = waves.pattern === 'rings' ? Math.hypot(x, y) : Math.abs(x);
  return Math.cos((2 * Math.PI * distance) / waves.period) * (waves.damped ? Math.exp(-distance / 70) : 1);
};
const compute = (): number[][] => steps.map((y) => steps.map((x) => heightAt(x, y)));

const container = document.querySelector('#stage')!;
const canvas = imshow(compute(), { container, cmap: 'coolwarm', clim: [-1, 1], interpolation: 'linear' });
waves.events.on('change', () => canvas.node.set({ data: compute() }));
container.append(makeController(waves).element);

export default canvas;
