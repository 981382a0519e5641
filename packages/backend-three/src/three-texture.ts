import type { Vector } from '@microvis/core';
import type { Texels, Texture, TextureFormat, TextureSpec } from '@microvis/visuals';
import * as three from 'three';

const formats: Record<TextureFormat, [three.PixelFormat, three.TextureDataType]> = {
  r8: [three.RedFormat, three.UnsignedByteType],
  r8i: [three.RedIntegerFormat, three.ByteType],
  r16ui: [three.RedIntegerFormat, three.UnsignedShortType],
  r16i: [three.RedIntegerFormat, three.ShortType],
  r32ui: [three.RedIntegerFormat, three.UnsignedIntType],
  r32i: [three.RedIntegerFormat, three.IntType],
  r32f: [three.RedFormat, three.FloatType],
  rg32ui: [three.RGIntegerFormat, three.UnsignedIntType],
  rgba8: [three.RGBAFormat, three.UnsignedByteType],
};

export class ThreeTexture implements Texture {
  readonly native: three.Texture;
  readonly #renderer: three.WebGLRenderer;

  constructor(renderer: three.WebGLRenderer, native: three.Texture) {
    this.#renderer = renderer;
    this.native = native;
  }

  static allocate(renderer: three.WebGLRenderer, { format, size, filter }: TextureSpec): ThreeTexture {
    const native =
      size.length === 3 ? new three.Data3DTexture(null, ...size) : new three.DataTexture(null, ...size);
    [native.format, native.type] = formats[format];
    native.minFilter = filter === 'linear' ? three.LinearFilter : three.NearestFilter;
    native.magFilter = native.minFilter;
    // Storage with nothing in it, so that three.js holds on to none of the caller's data.
    native.source.dataReady = false;
    native.needsUpdate = true;
    renderer.initTexture(native);
    return new ThreeTexture(renderer, native);
  }

  write(data: Texels, offset: Vector, size: Vector): void {
    // This one is never uploaded: it only describes the bytes to the copy.
    const source =
      this.native instanceof three.Data3DTexture
        ? new three.Data3DTexture(data, ...size)
        : new three.DataTexture(data, size[0], size[1]);
    this.#renderer.copyTextureToTexture(source, this.native, null, new three.Vector3(...offset));
  }

  dispose(): void {
    this.native.dispose();
  }
}
