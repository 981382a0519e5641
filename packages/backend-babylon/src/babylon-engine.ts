import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.dom.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.renderPass.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.states.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.stencil.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.texture.js';
import '@babylonjs/core/Engines/Extensions/engine.alpha.js';
import '@babylonjs/core/Engines/Extensions/engine.rawTexture.js';
import '@babylonjs/core/Engines/Extensions/engine.renderTarget.js';
import '@babylonjs/core/Engines/Extensions/engine.renderTargetTexture.js';
import '@babylonjs/core/Engines/Extensions/engine.uniformBuffer.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Engine as NativeEngine } from '@babylonjs/core/Engines/engine.pure.js';
import { EngineStore } from '@babylonjs/core/Engines/engineStore.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import type { Pair, Rgba } from '@microvis/core';
import type { Attributes, Buffers, Engine, Mask, Texture, TextureSpec, World } from '@microvis/visuals';
import { BabylonBuffers } from './babylon-program.ts';
import { BabylonTexture } from './babylon-texture.ts';
import { type BabylonTarget, BabylonWorld } from './babylon-world.ts';

export class BabylonEngine implements Engine {
  readonly #engine: NativeEngine;

  constructor(gl: WebGL2RenderingContext) {
    this.#engine = createQuietly(gl);
    // Compiling in parallel is polled on a timer, which a draw must not wait for.
    this.#engine.getCaps().parallelShaderCompile = undefined;
  }

  createWorld(): World {
    return new BabylonWorld(this.#engine);
  }

  createBuffers(attributes: Attributes): Buffers {
    return new BabylonBuffers(this.#engine, attributes);
  }

  createTexture(spec: TextureSpec): Texture {
    return BabylonTexture.allocate(this.#engine, spec);
  }

  createRenderTarget(size: Pair): BabylonTarget {
    const [width, height] = size;
    const native = this.#engine.createRenderTargetTexture({ width, height }, { generateDepthBuffer: false });
    const depth = native.createDepthStencilTexture(0, false, false, 1, Constants.TEXTUREFORMAT_DEPTH32_FLOAT);
    this.#engine.restoreDefaultFramebuffer();
    return { native, size, depth: new BabylonTexture(this.#engine, depth), dispose: () => native.dispose() };
  }

  clearColor([r, g, b, a]: Rgba): void {
    this.#engine.clear({ r: r * a, g: g * a, b: b * a, a }, true, false);
  }

  clearDepth(target?: BabylonTarget): void {
    if (target) this.#engine.bindFramebuffer(target.native);
    this.#engine.setDepthWrite(true);
    this.#engine.clear(null, false, true);
    if (target) this.#engine.restoreDefaultFramebuffer();
  }

  masked(channels: Mask, draw: () => void): void {
    // Babylon.js masks all channels or none, and leaves the mask alone once it has applied its own.
    this.#engine.applyStates();
    this.#engine._gl.colorMask(...channels, true);
    try {
      draw();
    } finally {
      this.#engine._gl.colorMask(true, true, true, true);
    }
  }

  dispose(): void {
    this.#engine.dispose();
  }
}

/** An engine that prints no banner, and is not taken for that of a Babylon.js application on the same page. */
function createQuietly(gl: WebGL2RenderingContext): NativeEngine {
  const log = Logger.Log;
  Logger.Log = () => {};
  try {
    const engine = new NativeEngine(gl, false, {
      doNotHandleContextLost: true,
      doNotHandleTouchAction: true,
    });
    EngineStore.Instances.splice(EngineStore.Instances.indexOf(engine), 1);
    return engine;
  } finally {
    Logger.Log = log;
  }
}
