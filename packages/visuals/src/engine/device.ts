import { type Host, MicrovisError, type Pair, type Picture, product } from '@microvis/core';
import type { Buffers, Engine, EngineFactory, Texture, TextureSpec } from './engine.ts';

const UNIT_SQUARE = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0]);

/** In texels. */
const SMALL_TEXTURE = 2 ** 22;

/** One offscreen WebGL2 context and its engine, shared by all the canvases of a backend. */
export class Device {
  readonly engine: Engine;
  /** The longest side of a texture. */
  readonly limits: { readonly texture2d: number; readonly texture3d: number };
  readonly #canvas: OffscreenCanvas;
  readonly #gl: WebGL2RenderingContext;
  readonly #hosts = new Set<Host>();
  #square?: Buffers;
  #isRetired = false;

  constructor(createEngine: EngineFactory) {
    const canvas = typeof OffscreenCanvas === 'undefined' ? undefined : new OffscreenCanvas(1, 1);
    const gl = canvas?.getContext('webgl2', { antialias: false, stencil: false });
    if (!canvas || !gl) {
      const advice = 'Turn on hardware acceleration, or use a current browser.';
      throw new MicrovisError('no-webgl2', `microvis needs WebGL2, which is not available here. ${advice}`);
    }
    this.#canvas = canvas;
    this.#gl = gl;
    // First in line, so that the engine never hears of it: it is replaced, not restored.
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      event.stopImmediatePropagation();
      this.#retire();
    });
    this.engine = createEngine(gl);
    this.limits = {
      texture2d: gl.getParameter(gl.MAX_TEXTURE_SIZE),
      texture3d: gl.getParameter(gl.MAX_3D_TEXTURE_SIZE),
    };
  }

  /** Two triangles that cover x and y from 0 to 1. */
  get square(): Buffers {
    this.#square ??= this.engine.createBuffers({ position: { data: UNIT_SQUARE, components: 3 } });
    return this.#square;
  }

  /** Whether the context still works. If it does not, every canvas on it is restarted. */
  checkAlive(): boolean {
    if (this.#gl.isContextLost()) this.#retire();
    return !this.#isRetired;
  }

  join(host: Host): void {
    this.#hosts.add(host);
  }

  /** When the last canvas leaves, only the empty context is kept. */
  leave(host: Host): void {
    this.#hosts.delete(host);
    if (this.#hosts.size > 0) return;
    this.#square?.dispose();
    this.#square = undefined;
    this.#canvas.width = 1;
    this.#canvas.height = 1;
  }

  /** A texture that the GPU had no room for would read as zeros, so this waits to hear that it had. */
  createTexture(spec: TextureSpec): Texture {
    const texture = this.engine.createTexture(spec);
    const mayFail = product(spec.size) > SMALL_TEXTURE;
    if (!mayFail || this.#gl.getError() !== this.#gl.OUT_OF_MEMORY) return texture;
    texture.dispose();
    throw new MicrovisError('too-large', `The GPU has no room for a texture of ${spec.size.join('×')}.`);
  }

  resize([width, height]: Pair): void {
    if (this.#canvas.width !== width) this.#canvas.width = width;
    if (this.#canvas.height !== height) this.#canvas.height = height;
    const { drawingBufferWidth, drawingBufferHeight } = this.#gl;
    if (drawingBufferWidth === width && drawingBufferHeight === height) return;
    const given = `${drawingBufferWidth}×${drawingBufferHeight}`;
    throw new MicrovisError(
      'too-large',
      `Canvas: ${width}×${height} device pixels were asked for, but the GPU gave ${given}.`,
    );
  }

  readPicture([width, height]: Pair): Picture {
    const gl = this.#gl;
    const upsideDown = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, upsideDown);
    const data = new Uint8ClampedArray(upsideDown.length);
    const row = 4 * width;
    for (let y = 0; y < height; y++)
      data.set(upsideDown.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
    for (let i = 0; i < data.length; i += 4) {
      const alpha = data[i + 3]!;
      if (alpha > 0 && alpha < 255) for (let c = i; c < i + 3; c++) data[c] = (data[c]! * 255) / alpha;
    }
    return { data, width, height };
  }

  takeBitmap(): ImageBitmap {
    return this.#canvas.transferToImageBitmap();
  }

  #retire(): void {
    if (this.#isRetired) return;
    this.#isRetired = true;
    for (const host of [...this.#hosts]) host.restart();
    this.engine.dispose();
  }
}
