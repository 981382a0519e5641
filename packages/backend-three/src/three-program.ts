import {
  type Attributes,
  type Buffers,
  type DrawState,
  type Program,
  type ShaderSource,
  type Uniform,
  uniformsOf,
} from '@microvis/visuals';
import * as three from 'three';
import { ThreeTexture } from './three-texture.ts';

type Blend = [
  three.BlendingEquation,
  three.BlendingSrcFactor,
  three.BlendingDstFactor,
  three.BlendingDstFactor,
];

/** The equation, the factors of the source and of what is there, and the factor of the alpha that is there. */
const blends: Record<Exclude<DrawState['blend'], 'replace'>, Blend> = {
  over: [three.AddEquation, three.OneFactor, three.OneMinusSrcAlphaFactor, three.OneMinusSrcAlphaFactor],
  add: [three.AddEquation, three.OneFactor, three.OneFactor, three.OneFactor],
  min: [three.MinEquation, three.OneFactor, three.OneFactor, three.OneFactor],
  multiply: [three.AddEquation, three.DstColorFactor, three.ZeroFactor, three.OneFactor],
};

export class ThreeBuffers implements Buffers {
  readonly native = new three.BufferGeometry();

  constructor(attributes: Attributes) {
    for (const [name, { data, components }] of Object.entries(attributes)) {
      this.native.setAttribute(name, new three.BufferAttribute(data, components));
    }
  }

  dispose(): void {
    this.native.dispose();
  }
}

export class ThreeProgram implements Program {
  readonly native: three.Mesh<three.BufferGeometry, three.RawShaderMaterial>;

  constructor(source: ShaderSource, buffers: ThreeBuffers) {
    // three.js uploads only the uniforms that it knew of when it compiled.
    const declared = [...uniformsOf(source).keys()];
    const material = new three.RawShaderMaterial({
      glslVersion: three.GLSL3,
      vertexShader: source.vertex,
      fragmentShader: source.fragment,
      uniforms: Object.fromEntries(declared.map((name) => [name, { value: undefined, needsUpdate: false }])),
      side: three.DoubleSide,
      // With all in one of its lists, `renderOrder` alone decides.
      transparent: true,
      blendSrcAlpha: three.OneFactor,
    });
    this.native = new three.Mesh(buffers.native, material);
    // Only the shader knows where the vertices go.
    this.native.frustumCulled = false;
    this.native.matrixAutoUpdate = false;
    this.native.visible = false;
  }

  set(name: string, value: Uniform): void {
    const uniform = this.native.material.uniforms[name];
    if (!uniform) return;
    Object.assign(uniform, {
      value: value instanceof ThreeTexture ? value.native : value,
      needsUpdate: true,
    });
  }

  setState(state: DrawState | undefined): void {
    const { material } = this.native;
    this.native.visible = state !== undefined;
    if (!state) return;
    this.native.renderOrder = state.order;
    material.depthTest = state.depthTest;
    material.depthWrite = state.depthWrite;
    material.blending = state.blend === 'replace' ? three.NoBlending : three.CustomBlending;
    if (state.blend === 'replace') return;
    [material.blendEquation, material.blendSrc, material.blendDst, material.blendDstAlpha] =
      blends[state.blend];
  }

  dispose(): void {
    this.native.removeFromParent();
    this.native.material.dispose();
  }
}
