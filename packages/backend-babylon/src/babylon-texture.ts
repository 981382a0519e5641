import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Engine } from '@babylonjs/core/Engines/engine.pure.js';
import type { InternalTexture } from '@babylonjs/core/Materials/Textures/internalTexture.js';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';
import type { Vector } from '@microvis/core';
import type { Texels, Texture, TextureFormat, TextureSpec } from '@microvis/visuals';

const formats: Record<TextureFormat, [format: number, type: number]> = {
  r8: [Constants.TEXTUREFORMAT_RED, Constants.TEXTURETYPE_UNSIGNED_BYTE],
  r8i: [Constants.TEXTUREFORMAT_RED_INTEGER, Constants.TEXTURETYPE_BYTE],
  r16ui: [Constants.TEXTUREFORMAT_RED_INTEGER, Constants.TEXTURETYPE_UNSIGNED_SHORT],
  r16i: [Constants.TEXTUREFORMAT_RED_INTEGER, Constants.TEXTURETYPE_SHORT],
  r32ui: [Constants.TEXTUREFORMAT_RED_INTEGER, Constants.TEXTURETYPE_UNSIGNED_INTEGER],
  r32i: [Constants.TEXTUREFORMAT_RED_INTEGER, Constants.TEXTURETYPE_INT],
  r32f: [Constants.TEXTUREFORMAT_RED, Constants.TEXTURETYPE_FLOAT],
  rg32ui: [Constants.TEXTUREFORMAT_RG_INTEGER, Constants.TEXTURETYPE_UNSIGNED_INTEGER],
  rgba8: [Constants.TEXTUREFORMAT_RGBA, Constants.TEXTURETYPE_UNSIGNED_BYTE],
};

export class BabylonTexture implements Texture {
  readonly native: ThinTexture;
  readonly #engine: Engine;
  readonly #internal: InternalTexture;

  constructor(engine: Engine, internal: InternalTexture) {
    this.#engine = engine;
    this.#internal = internal;
    this.native = new ThinTexture(internal);
    this.native.wrapU = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    this.native.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    this.native.wrapR = Constants.TEXTURE_CLAMP_ADDRESSMODE;
    this.native.anisotropicFilteringLevel = 1;
  }

  static allocate(engine: Engine, { format, size, filter }: TextureSpec): BabylonTexture {
    const [channels, type] = formats[format];
    const sampling =
      filter === 'linear' ? Constants.TEXTURE_BILINEAR_SAMPLINGMODE : Constants.TEXTURE_NEAREST_SAMPLINGMODE;
    const internal =
      size.length === 3
        ? engine.createRawTexture3D(null, ...size, channels, false, false, sampling, null, type)
        : engine.createRawTexture(null, ...size, channels, false, false, sampling, null, type);
    return new BabylonTexture(engine, internal);
  }

  // Raw GL, as Babylon.js cannot upload part of a 3D texture, and shears 2D rows of odd width.
  write(data: Texels, [x, y, z]: Vector, [width, height, depth]: Vector): void {
    const engine = this.#engine;
    const gl = engine._gl;
    const { is3D, format, type } = this.#internal;
    const target = is3D ? gl.TEXTURE_3D : gl.TEXTURE_2D;
    const [glFormat, glType] = [engine._getInternalFormat(format), engine._getWebGLTextureType(type)];
    engine._bindTextureDirectly(target, this.#internal, true);
    engine._unpackFlipY(false);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    if (is3D) gl.texSubImage3D(target, 0, x, y, z, width, height, depth, glFormat, glType, data);
    else gl.texSubImage2D(target, 0, x, y, width, height, glFormat, glType, data);
    engine._bindTextureDirectly(target, null);
  }

  dispose(): void {
    this.native.dispose();
  }
}
