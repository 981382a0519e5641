import { Camera } from '@babylonjs/core/Cameras/camera.pure.js';
import type { Engine } from '@babylonjs/core/Engines/engine.pure.js';
import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.pure.js';
import { Scene } from '@babylonjs/core/scene.pure.js';
import type { Rect } from '@microvis/core';
import type { Group, RenderTarget, World } from '@microvis/visuals';
import { BabylonGroup } from './babylon-group.ts';

export interface BabylonTarget extends RenderTarget {
  readonly native: RenderTargetWrapper;
}

/** A Scene starts by listening to its canvas and to the window. Ours is offscreen, and input is core's job. */
class SceneWithoutInput extends Scene {
  override attachControl(): void {}
}

export class BabylonWorld implements World {
  readonly native: Scene;
  readonly root: Group;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    // A virtual scene does not become the default of a Babylon.js application on the same page.
    this.native = new SceneWithoutInput(engine, { virtual: true });
    this.native.autoClear = false;
    this.native.autoClearDepthAndStencil = false;
    this.native.setRenderingAutoClearDepthStencil(0, false);
    // Babylon.js wants one. The shaders have their own matrices.
    this.native.activeCamera = new Camera('microvis', Vector3.Zero(), this.native);
    this.root = this.createGroup();
  }

  createGroup(): Group {
    return new BabylonGroup(this.native);
  }

  draw({ x, y, width, height }: Rect, target?: BabylonTarget): void {
    const engine = this.#engine;
    // A camera's viewport is a fraction of the canvas, which can come out a pixel short.
    const aim = this.native.onBeforeDrawPhaseObservable.add(() => {
      if (target) engine.bindFramebuffer(target.native);
      engine.setDirectViewport(x, y, width, height);
    });
    try {
      this.native.render(false, true);
    } finally {
      aim.remove();
      if (target) engine.restoreDefaultFramebuffer();
    }
  }

  dispose(): void {
    this.native.dispose();
  }
}
