import { describe, expect, it } from 'vitest';
import { spyOnGl } from '../support/gl-spy.ts';
import { backends, grey, pixelAt, reds, showExactly, volumeOf } from '../support/pictures.ts';

const dark = {
  data: new Uint8Array(100 * 150),
  shape: [100, 150],
  scale: { x: 0.5, y: 0.5 },
  units: { x: 'um', y: 'um' },
};

describe.each(backends)('overlays on %s', (backend) => {
  const show = (data, options) => showExactly(data, { backend, width: 300, height: 200, ...options });

  it('draws a scale bar of its true length, only while asked, and frees it', async () => {
    const canvas = show(dark);
    expect(await canvas.render()).toShow(() => grey(0), 0);
    const gl = spyOnGl();
    canvas.view.scaleBar = true;
    const barLength = async () => reds(await canvas.render())[186].filter((level) => level === 255).length;
    expect(await barLength()).toBe(20 * 4);
    canvas.view.camera.zoom = 13;
    expect(await barLength()).toBe(5 * 13);
    canvas.view.scaleBar = false;
    expect(await canvas.render()).toShow(() => grey(0), 0);
    canvas.close();
    expect([...gl.live]).toEqual([]);
  });

  it('draws a colour bar with the colormap and gamma', async () => {
    const picture = await show(dark, { colorBar: true, cmap: 'green', gamma: 2 }).render();
    expect(picture).toShow((x, y) =>
      y === 16 && x >= 169 && x < 289 ? [0, 255 * ((x - 169) / 119) ** 2, 0] : undefined,
    );
  });

  it('points the axes indicator the way the axes run', async () => {
    const canvas = show(dark, { axesIndicator: true });
    const [red, green] = [
      [255, 107, 107],
      [105, 219, 124],
    ];
    const picture = await canvas.render();
    expect(pixelAt(picture, 60, 156)).toBeColor(red);
    expect(pixelAt(picture, 44, 172)).toBeColor(green);
    canvas.view.camera.flip = ['y'];
    expect(pixelAt(await canvas.render(), 44, 140)).toBeColor(green);
  });

  it('draws a crosshair through the point', async () => {
    const canvas = show(
      volumeOf([5, 40, 60], () => 0),
      { crosshair: true },
    );
    canvas.view.dims.point = { x: 20, y: 10 };
    const isOnLine = (across, along) => across === 0 && Math.abs(along) > 7;
    expect(await canvas.render()).toShow((x, y) => {
      const [dx, dy] = [x - 102, y - 52];
      if (isOnLine(dy, dx)) return [255, 107, 107];
      if (isOnLine(dx, dy)) return [105, 219, 124];
      return Math.hypot(dx, dy) > 4 && Math.hypot(dx, dy) <= 7 ? undefined : grey(0);
    });
  });

  it('draws a readout while the pointer is over the view', async () => {
    const canvas = show(dark, { readout: true });
    await canvas.draw();
    const litPixels = async () =>
      reds(await canvas.render())
        .flat()
        .filter((level) => level > 128).length;
    const { left, top } = canvas.element.getBoundingClientRect();
    const target = canvas.element.querySelector('[role=application]');
    target.dispatchEvent(new PointerEvent('pointermove', { clientX: left + 50, clientY: top + 50 }));
    expect(await litPixels()).toBeGreaterThan(100);
    target.dispatchEvent(new PointerEvent('pointerleave'));
    expect(await litPixels()).toBe(0);
  });
});
