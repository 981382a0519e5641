import { Colormap, colormapNames, registerColormap } from 'microvis';
import { describe, expect, it } from 'vitest';
import { backends, centre, emptyView, grey, pixelAt, showExactly } from '../support/pictures.ts';

const bytes = { data: Uint8Array.from({ length: 256 }, (_, i) => i), shape: [1, 256] };
const rgb = (...color) => ({ data: Uint8Array.from(color), shape: [1, 1, color.length] });

describe.each(backends)('colours on %s', (backend) => {
  it('looks up a list of colours with no shift and no curve', async () => {
    const canvas = showExactly([[0, 0.2, 0.5, 1]], { backend, cmap: ['black', 'white'] });
    expect(await canvas.render()).toShow((x) => grey([0, 51, 128, 255][x]), 0);
    canvas.node.cmap = ['red', [0, 1, 0], '#00f'];
    expect(await canvas.render()).toShow(
      (x) =>
        [
          [255, 0, 0],
          [153, 102, 0],
          [0, 255, 0],
          [0, 0, 255],
        ][x],
      0,
    );
  });

  it('hits every colour of a long list', async () => {
    const cmap = Array.from({ length: 100 }, (_, i) => (i % 2 ? 'white' : 'black'));
    const canvas = showExactly([cmap.map((_, i) => i)], { backend, cmap });
    expect(await canvas.render()).toShow((x) => grey((x % 2) * 255), 0);
  });

  it('draws each named colormap and its reverse as the model has them', async () => {
    registerColormap('ice', ['black', 'steelblue', 'white']);
    const canvas = showExactly(bytes, { backend });
    for (const name of colormapNames()) {
      const colorAt = (value) =>
        Colormap.from(name)
          .at(value / 255)
          .map((part) => 255 * part);
      canvas.node.cmap = name;
      expect(await canvas.render(), name).toShow(colorAt, 0.51);
      canvas.node.cmap = `${name}_r`;
      expect(await canvas.render(), name).toShow((x) => colorAt(255 - x), 0.51);
    }
  });

  it('lets the alpha of a colormap through', async () => {
    const canvas = showExactly([[0, 1, 2]], {
      backend,
      cmap: [[1, 0, 0, 0], 'red'],
      backgroundColor: 'blue',
    });
    expect(await canvas.render()).toShow((x) => [127.5 * x, 0, 255 - 127.5 * x]);
  });

  const [under, over, alpha] = [[200, 100, 50], [40, 180, 220], 0.6];
  const whitened = (s) => 255 + (s - 255) * alpha;
  it.each([
    ['opaque', (s) => s],
    ['translucent', (s, d) => s * alpha + d * (1 - alpha)],
    ['translucent-no-depth', (s, d) => s * alpha + d * (1 - alpha)],
    ['additive', (s, d) => Math.min(255, s * alpha + d)],
    ['minimum', (s, d) => Math.min(whitened(s), d)],
    ['multiplicative', (s, d) => (whitened(s) * d) / 255],
  ])('blends as %s', async (blending, mix) => {
    const { canvas, view } = emptyView({ backend, width: 4, height: 4, backgroundColor: 'white' });
    view.addImage(rgb(...under));
    view.addImage(rgb(...over), { blending, opacity: alpha });
    expect(await canvas.render()).toShow(() => [...over.map((s, i) => mix(s, under[i])), 255]);
  });

  it('shows additive channels on white as on black', async () => {
    const { canvas, view } = emptyView({ backend, width: 4, height: 1, backgroundColor: 'white' });
    const options = { blending: 'additive', clim: [0, 1] };
    const red = view.addImage([[1, 0.5, 0, Number.NaN]], { ...options, cmap: 'red' });
    view.addImage([[1, 0, 0.2, Number.NaN]], { ...options, cmap: 'green' });
    expect(await canvas.render()).toShow((x) => [[255, 255, 0], [128, 0, 0], [0, 51, 0], grey(255)][x]);
    red.visible = false;
    expect(await canvas.render()).toShow((x) => [[0, 255, 0], grey(0), [0, 51, 0], grey(255)][x]);
    canvas.backgroundColor = 'black';
    view.backgroundColor = 'white';
    expect(pixelAt(await canvas.render(), 2, 0)).toBeColor([0, 51, 0]);
  });

  it('lets no colour bleed out of a transparent pixel', async () => {
    const data = { data: Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0), shape: [1, 2, 4] };
    const canvas = showExactly(data, {
      backend,
      interpolation: 'linear',
      backgroundColor: 'white',
      width: 8,
      height: 4,
    });
    expect(await canvas.render()).toShow(() => grey(255));
  });

  it('gives straight alpha on a transparent canvas', async () => {
    const canvas = showExactly(rgb(255, 0, 255, 128), {
      backend,
      backgroundColor: 'transparent',
      width: 3,
      height: 1,
    });
    expect(await canvas.render()).toShow((x) => (x === 1 ? [255, 0, 255, 128] : [0, 0, 0, 0]));
    canvas.set({ backgroundColor: [0, 1, 0, 0.5] });
    canvas.node.visible = false;
    expect(centre(await canvas.render())).toBeColor([0, 255, 0, 128]);
  });
});
