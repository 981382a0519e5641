import { vi } from 'vitest';

const gl = WebGL2RenderingContext.prototype;

/** Counts what WebGL is asked to do from now until the end of the test. */
export function spyOnGl() {
  const seen = { draws: 0, uploads: [], live: new Set() };
  const after = (name, note) => {
    const original = gl[name];
    vi.spyOn(gl, name).mockImplementation(function (...args) {
      const result = original.apply(this, args);
      note(args, result, this);
      return result;
    });
  };
  for (const name of ['drawArrays', 'drawElements']) {
    after(name, (_args, _result, context) => {
      seen.draws++;
      seen.context = context;
    });
  }
  for (const name of ['texImage2D', 'texImage3D', 'texSubImage2D', 'texSubImage3D']) {
    after(name, (args) => seen.uploads.push(...args.filter(ArrayBuffer.isView)));
  }
  for (const kind of ['Texture', 'Buffer', 'Program', 'VertexArray', 'Framebuffer', 'Renderbuffer']) {
    after(`create${kind}`, (_, object) => seen.live.add(object));
    after(`delete${kind}`, ([object]) => seen.live.delete(object));
  }
  return seen;
}

/** Waits until the browser has had two chances to draw. */
export async function frames() {
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
}
