import { Buffer } from '@babylonjs/core/Buffers/buffer.pure.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Engine } from '@babylonjs/core/Engines/engine.pure.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.pure.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.pure.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.pure.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.pure.js';
import type { Scene } from '@babylonjs/core/scene.pure.js';
import { MicrovisError } from '@microvis/core';
import {
  type Attributes,
  type Buffers,
  type DrawState,
  type Program,
  type ShaderSource,
  type Uniform,
  uniformsOf,
} from '@microvis/visuals';
import { BabylonTexture } from './babylon-texture.ts';

const alphaModes: Record<DrawState['blend'], number> = {
  replace: Constants.ALPHA_DISABLE,
  over: Constants.ALPHA_PREMULTIPLIED_PORTERDUFF,
  add: Constants.ALPHA_ONEONE_ONEONE,
  min: Constants.ALPHA_MIN,
  multiply: Constants.ALPHA_MULTIPLY,
};

export class BabylonBuffers implements Buffers {
  readonly byName: ReadonlyMap<string, Buffer>;

  constructor(engine: Engine, attributes: Attributes) {
    const entries = Object.entries(attributes);
    this.byName = new Map(
      entries.map(([name, { data, components }]) => [name, new Buffer(engine, data, false, components)]),
    );
  }

  dispose(): void {
    for (const buffer of this.byName.values()) buffer.dispose();
  }
}

export class BabylonProgram implements Program {
  readonly native: Mesh;
  readonly #material: ShaderMaterial;
  /** The GLSL type of each uniform, by name. */
  readonly #types: ReadonlyMap<string, string>;

  constructor(scene: Scene, source: ShaderSource, buffers: BabylonBuffers) {
    this.#types = uniformsOf(source);
    const names = [...this.#types.keys()];
    const isSampler = (name: string): boolean => /sampler/i.test(this.#types.get(name) ?? '');
    // With a version line, Babylon.js leaves the source alone.
    const [vertexSource, fragmentSource] = [source.vertex, source.fragment].map(
      (code) => `#version 300 es\n${code}`,
    );
    this.#material = new ShaderMaterial(
      'microvis',
      scene,
      { vertexSource, fragmentSource },
      {
        attributes: [...buffers.byName.keys()],
        uniforms: names.filter((name) => !isSampler(name)),
        samplers: names.filter(isSampler),
        // With all in one of its lists, `alphaIndex` alone decides the order.
        needAlphaBlending: true,
      },
      // An effect kept on a submesh is freed only when a render loop ends a frame, and there is no such loop.
      false,
    );
    this.#material.backFaceCulling = false;

    this.native = new Mesh('microvis', scene);
    for (const [name, buffer] of buffers.byName) {
      this.native.setVerticesBuffer(buffer.createVertexBuffer(name, 0, buffer.getStrideSize()));
    }
    this.native.isUnIndexed = true;
    this.native.material = this.#material;
    // Only the shader knows where the vertices go.
    this.native.alwaysSelectAsActiveMesh = true;
    this.native.isVisible = false;
  }

  set(name: string, value: Uniform): void {
    const material = this.#material;
    const type = this.#types.get(name);
    if (type === undefined) return;
    // A material only binds its textures, for which a ThinTexture is enough.
    if (value instanceof BabylonTexture) material.setTexture(name, value.native as BaseTexture);
    else if (typeof value === 'number') material[type === 'int' ? 'setInt' : 'setFloat'](name, value);
    else if (!Array.isArray(value))
      throw new MicrovisError('invalid-value', `'${name}' is another engine's texture.`);
    else if (type === 'mat4') material.setMatrix(name, Matrix.FromArray(value));
    else if (type === 'mat3') material.setMatrix3x3(name, value);
    else material[type === 'vec2' ? 'setArray2' : type === 'vec3' ? 'setArray3' : 'setArray4'](name, value);
  }

  setState(state: DrawState | undefined): void {
    const material = this.#material;
    this.native.isVisible = state !== undefined;
    if (!state) return;
    if (!material.isReady(this.native)) {
      const log = material.getEffect()?.getCompilationError();
      throw new MicrovisError('backend-failed', `A shader did not compile: ${log}`);
    }
    this.native.alphaIndex = state.order;
    material.alphaMode = alphaModes[state.blend];
    material.depthFunction = state.depthTest ? Constants.LEQUAL : Constants.ALWAYS;
    material.forceDepthWrite = state.depthTest && state.depthWrite;
    material.disableDepthWrite = !material.forceDepthWrite;
  }

  dispose(): void {
    this.native.dispose();
    this.#material.dispose();
  }
}
