import { Canvas, configure, DataNode, imshow, registerBackend } from 'microvis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { frames, spyOnGl } from '../support/gl-spy.ts';
import { backends, centre, grey, onScreen, seeded, showExactly, tidy } from '../support/pictures.ts';

function box(style) {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.cssText = style;
  onTestFinished(() => element.remove());
  return element;
}

const level = (value) => ({ data: Uint8Array.of(value), shape: [1, 1] });
const other = (backend) => backends.find((name) => name !== backend);
const engineOf = ({ view }) => (view.native.isScene ? 'three' : view.native.getEngine() && 'babylon');

describe.each(backends)('a canvas on %s', (backend) => {
  it('draws once after any number of changes, and not at all when idle', async () => {
    const canvas = showExactly(level(255), { backend });
    await canvas.draw();
    const gl = spyOnGl();
    canvas.node.set({ metadata: { note: 1 }, gamma: 1 });
    await frames();
    expect(gl.draws).toBe(0);
    for (let i = 1000; i >= 200; i--) canvas.node.opacity = i / 1000;
    await frames();
    expect(gl.draws).toBe(1);
    expect(centre(onScreen(canvas))).toBeColor(grey(51));
  });

  it('draws without an animation frame when asked', async () => {
    vi.spyOn(window, 'requestAnimationFrame').mockReturnValue(0);
    const canvas = showExactly(level(77), { backend });
    await canvas.draw();
    expect(centre(onScreen(canvas))).toBeColor(grey(77), 0);
  });

  it('is chosen by configure, and switches live with all state kept', async () => {
    configure({ backend });
    onTestFinished(() => configure({ backend: 'three' }));
    const random = seeded(1);
    const data = { data: Float32Array.from({ length: 99 }, random), shape: [9, 11] };
    const look = {
      cmap: 'turbo',
      gamma: 0.7,
      interpolation: 'bicubic',
      opacity: 0.8,
      transform: { rotate: 20 },
    };
    const canvas = showExactly(data, { ...look, width: 80, height: 60 });
    canvas.view.camera.set({ zoom: 9, center: { x: 3, y: 5 } });
    const [before, { element }, camera] = [await canvas.render(), canvas, canvas.view.camera.state];
    expect(engineOf(canvas)).toBe(backend);

    canvas.backend = other(backend);
    const after = await canvas.render();
    expect(engineOf(canvas)).toBe(other(backend));
    expect(after.data.every((byte, i) => Math.abs(byte - before.data[i]) <= 1)).toBe(true);
    expect(new Set(after.data).size).toBeGreaterThan(100);
    expect([canvas.element, canvas.view.camera.state]).toEqual([element, camera]);
    expect(element.querySelectorAll('canvas')).toHaveLength(1);
  });

  it('waits in a container of 0 × 0, and then follows it', async () => {
    const container = box('width: 0; height: 0');
    const canvas = tidy(imshow([[1, 1]], { backend, container }));
    expect(await canvas.render()).toMatchObject({ width: 0, height: 0 });
    container.style.cssText = 'width: 40px; height: 40px';
    await frames();
    expect(onScreen(canvas)).toShow((_, y) => grey(y >= 10 && y < 30 ? 255 : 0));
    container.style.width = '20px';
    await frames();
    expect(onScreen(canvas)).toShow((_, y) => grey(y >= 15 && y < 25 ? 255 : 0));
  });

  it('is 500 px with no container, and 500 px high in one that has no height of its own', async () => {
    expect(await tidy(imshow([[1]], { backend })).render()).toMatchObject({ width: 500, height: 500 });
    const canvas = tidy(imshow([[1]], { backend, container: box('width: 300px') }));
    await frames();
    expect(await canvas.render()).toMatchObject({ width: 300, height: 500 });
  });

  it.each(['display: inline-block', 'float: left'])(
    'is 500 px square in a container with %s',
    async (style) => {
      const canvas = tidy(imshow([[1]], { backend, container: box(style) }));
      expect(await canvas.render()).toMatchObject({ width: 500, height: 500 });
      canvas.hide();
      expect(await canvas.render()).toMatchObject({ width: 500, height: 500 });
    },
  );

  it.each([
    [400, 400],
    [375, 250],
    [800, 200],
  ])('keeps its panel inside %d × %d px, and most of that for the picture', async (width, height) => {
    const page = box(`display: flex; flex-direction: column; width: ${width}px; height: ${height}px`);
    const container = page.appendChild(document.createElement('div'));
    container.style.flex = '1';
    const picture = await tidy(imshow([[1]], { backend, container, controls: true })).render();
    expect([page.scrollWidth, page.scrollHeight]).toEqual([width, height]);
    expect(picture.width * picture.height).toBeGreaterThan(0.6 * width * height);
  });

  it('keeps a range that was set while it had no size', async () => {
    const container = box('display: none; width: 200px; height: 200px');
    const [ranged, centred] = [0, 1].map(() =>
      tidy(imshow({ data: new Uint8Array(1e4), shape: [100, 100] }, { backend, container })),
    );
    ranged.view.camera.setRange({ x: [0, 50], y: [0, 50] });
    centred.view.camera.center = { x: 3 };
    container.style.display = '';
    await Promise.all([ranged.draw(), centred.draw()]);
    expect(ranged.view.camera.state).toMatchObject({ zoom: 4, center: { x: 25, y: 25 } });
    expect(centred.view.camera.state).toMatchObject({ zoom: 2, center: { x: 3, y: 49.5 } });
  });

  it('survives show, close and show in one tick', async () => {
    const container = box('width: 8px; height: 8px');
    const canvas = tidy(imshow(level(9), { backend, container }));
    const early = canvas.render();
    canvas.close();
    canvas.show(container);
    expect(centre(await early)).toBeColor(grey(9), 0);
    expect(container.querySelectorAll('canvas')).toHaveLength(1);
    canvas.node.data.set([0, 0], 90);
    await frames();
    expect(centre(onScreen(canvas))).toBeColor(grey(90), 0);
  });

  it('hides and shows again', async () => {
    const canvas = tidy(imshow(level(9), { backend, container: box('width: 8px; height: 8px') }));
    await canvas.draw();
    canvas.hide();
    canvas.node.data = level(99);
    await frames();
    expect(canvas.element.offsetHeight).toBe(0);
    canvas.show();
    await frames();
    expect(onScreen(canvas)).toShow(() => grey(99), 0);
  });

  it('keeps the pictures of 40 canvases, past the limit on contexts', async () => {
    const canvases = Array.from({ length: 40 }, (_, i) =>
      showExactly(level(i + 1), { backend, width: 4 + i, height: 4 + i }),
    );
    await Promise.all(canvases.map((canvas) => canvas.draw()));
    await frames();
    for (const [i, canvas] of canvases.entries()) expect(onScreen(canvas)).toShow(() => grey(i + 1), 0);
  });

  it('frees every GPU object when a node leaves, and on close', async () => {
    const first = imshow([[1]], { backend });
    await first.draw();
    first.close();
    const gl = spyOnGl();
    const canvas = imshow([[1, 2]], { backend, width: 8, height: 8 });
    canvas.view.borderWidth = 1;
    await canvas.draw();
    const atStart = gl.live.size;
    for (let i = 0; i < 200; i++) {
      const node = canvas.view.addImage(i % 2 ? [[i]] : level(i));
      await canvas.draw();
      canvas.view.scene.remove(node);
    }
    expect(gl.live.size).toBe(atStart);
    canvas.close();
    expect([...gl.live]).toEqual([]);
    expect(canvas.element.isConnected).toBe(false);
    await expect(canvas.draw()).rejects.toMatchObject({ code: 'closed' });
  });

  it('brings its picture back by itself after a lost context', async () => {
    const gl = spyOnGl();
    const canvas = showExactly(level(42), { backend });
    await canvas.draw();
    const lost = gl.context;
    lost.getExtension('WEBGL_lose_context').loseContext();
    await expect.poll(() => gl.context).not.toBe(lost);
    expect(centre(onScreen(canvas))).toBeColor(grey(42), 0);
  });

  it('says which node it cannot draw, on the page too, and draws the rest', async () => {
    class Strange extends DataNode.with('Strange', {}) {}
    const canvas = showExactly(level(42), { backend });
    const heard = [];
    canvas.events.on('error', (error) => heard.push(error.code));
    const strange = canvas.view.add(new Strange({ data: [[0]] }));
    await expect(canvas.draw()).rejects.toThrow("type 'Strange'");
    expect(heard).toEqual(['unsupported']);
    expect(canvas.element.querySelector('[role=alert]').textContent).toContain('Strange');
    expect(centre(onScreen(canvas))).toBeColor(grey(42), 0);
    canvas.view.scene.remove(strange);
    await canvas.draw();
    expect(canvas.element.querySelector('[role=alert]')).toBeNull();
  });

  it('gives the last backend asked for, though an earlier one never loads', async () => {
    registerBackend('stuck', () => new Promise(() => {}));
    const canvas = showExactly(level(5), { backend: 'stuck' });
    const picture = canvas.render();
    canvas.backend = backend;
    expect(centre(await picture)).toBeColor(grey(5), 0);
  });

  it('draws offscreen when it was never shown', async () => {
    const canvas = tidy(new Canvas({ backend, width: 2, height: 2 }));
    canvas.addView().addImage(level(3));
    expect(await canvas.render()).toShow(() => grey(3), 0);
    expect(canvas.element.isConnected).toBe(false);
  });

  it('has a panel that changes the picture, and that leaves and returns with it', async () => {
    const canvas = showExactly(level(64), { backend, controls: true });
    await canvas.draw();
    const gamma = canvas.element.querySelector('[data-field=gamma] input[type=number]');
    gamma.value = '0.5';
    gamma.dispatchEvent(new Event('change', { bubbles: true }));
    expect(centre(await canvas.render())).toBeColor(grey(127.7));
    canvas.close();
    expect(canvas.node.events.listenerCount('change')).toBe(0);
    canvas.show();
    await canvas.draw();
    expect(canvas.element.querySelectorAll('[data-field=gamma]')).toHaveLength(1);
  });
});
