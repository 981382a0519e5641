import { MicrovisError, type Pair, type Rect, type Rgba } from '@microvis/core';
import type {
  Attributes,
  Buffers,
  Engine,
  Mask,
  RenderTarget,
  Texture,
  TextureSpec,
  World,
} from '@microvis/visuals';
import * as three from 'three';
import { ThreeGroup } from './three-group.ts';
import { ThreeBuffers } from './three-program.ts';
import { ThreeTexture } from './three-texture.ts';

interface ThreeTarget extends RenderTarget {
  readonly native: three.WebGLRenderTarget;
}

export class ThreeEngine implements Engine {
  readonly #renderer: three.WebGLRenderer;
  /** three.js wants one. The shaders have their own matrices. */
  readonly #camera = new three.Camera();
  /** The logs of the programs that did not compile. three.js tells of each only once. */
  readonly #broken = new WeakMap<WebGLProgram, string>();
  #hasBroken = false;

  constructor(gl: WebGL2RenderingContext) {
    this.#renderer = new three.WebGLRenderer({ canvas: gl.canvas, context: gl });
    this.#renderer.autoClear = false;
    // Colours are passed on as the numbers they are.
    this.#renderer.outputColorSpace = three.LinearSRGBColorSpace;
    this.#renderer.debug.onShaderError = (_, linked, ...shaders) => {
      // Its types call this three's own WebGLProgram, but it is WebGL's.
      const program = linked as unknown as WebGLProgram;
      const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
      this.#broken.set(program, logs.join('\n').trim());
      this.#hasBroken = true;
    };
  }

  createWorld(): World {
    const scene = new three.Scene();
    return {
      native: scene,
      root: new ThreeGroup(scene),
      createGroup: () => new ThreeGroup(new three.Group()),
      draw: (viewport, target?: ThreeTarget) => this.#draw(scene, viewport, target),
      dispose: () => scene.clear(),
    };
  }

  createBuffers(attributes: Attributes): Buffers {
    return new ThreeBuffers(attributes);
  }

  createTexture(spec: TextureSpec): Texture {
    return ThreeTexture.allocate(this.#renderer, spec);
  }

  createRenderTarget(size: Pair): ThreeTarget {
    const depthTexture = new three.DepthTexture(...size, three.FloatType);
    const native = new three.WebGLRenderTarget(...size, { depthTexture });
    return {
      native,
      size,
      depth: new ThreeTexture(this.#renderer, depthTexture),
      dispose: () => native.dispose(),
    };
  }

  clearColor([r, g, b, a]: Rgba): void {
    this.#renderer.setClearColor(new three.Color(r, g, b), a);
    this.#renderer.clear(true, false, false);
  }

  clearDepth(target?: ThreeTarget): void {
    this.#into(target, () => this.#renderer.clear(false, true, false));
  }

  masked(channels: Mask, draw: () => void): void {
    // three.js masks all channels or none, and leaves the mask alone while it believes that it is open.
    const gl = this.#renderer.getContext();
    this.#renderer.state.buffers.color.setMask(true);
    gl.colorMask(...channels, true);
    try {
      draw();
    } finally {
      gl.colorMask(true, true, true, true);
    }
  }

  dispose(): void {
    this.#renderer.dispose();
  }

  #draw(scene: three.Scene, { x, y, width, height }: Rect, target?: ThreeTarget): void {
    if (target) target.native.viewport.set(x, y, width, height);
    else this.#renderer.setViewport(x, y, width, height);
    this.#into(target, () => this.#renderer.render(scene, this.#camera));
    if (this.#hasBroken) scene.traverseVisible((object) => this.#checkCompiled(object));
  }

  #into(target: ThreeTarget | undefined, work: () => void): void {
    if (target) this.#renderer.setRenderTarget(target.native);
    try {
      work();
    } finally {
      if (target) this.#renderer.setRenderTarget(null);
    }
  }

  #checkCompiled(object: three.Object3D): void {
    if (!(object instanceof three.Mesh)) return;
    const { currentProgram } = this.#renderer.properties.get(object.material) as {
      currentProgram?: three.WebGLProgram;
    };
    const log = currentProgram && this.#broken.get(currentProgram.program as WebGLProgram);
    if (log !== undefined) throw new MicrovisError('backend-failed', `A shader did not compile: ${log}`);
  }
}
