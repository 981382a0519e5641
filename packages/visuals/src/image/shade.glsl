// From the samples of a pixel to its colour. A pixel is a vec4 of levels: grey in r, or red, green and blue;
// then alpha in a.

uniform vec4 colorWindow;
uniform vec4 colorBase;
uniform vec4 alphaWindow;
uniform vec4 alphaBase;
uniform float gamma;
uniform sampler2D colormap; // 2048 texels wide
uniform float colormapScale;

#if IS_3D
#define Index ivec3
#define Values Sampler3D
#else
#define Index ivec2
#define Values Sampler2D
#endif
uniform Values values;

Texel sampleAt(Values image, Index pixel, int which) {
  pixel.x = pixel.x * SAMPLES + which;
  return texelFetch(image, pixel, 0);
}

// Its r is MISSING if any sample is NaN.
vec4 pixelAt(Values image, Index index) {
  vec4 pixel = vec4(levelOf(sampleAt(image, index, 0), colorWindow, colorBase), 0.0, 0.0, 1.0);
#if SAMPLES >= 3
  pixel.g = levelOf(sampleAt(image, index, 1), colorWindow, colorBase);
  pixel.b = levelOf(sampleAt(image, index, 2), colorWindow, colorBase);
#endif
#if SAMPLES == 2 || SAMPLES == 4
  pixel.a = levelOf(sampleAt(image, index, SAMPLES - 1), alphaWindow, alphaBase);
#endif
#if SAMPLES > 1
  if (min(pixel.g, min(pixel.b, pixel.a)) == MISSING) pixel.r = MISSING;
#endif
  return pixel;
}

bool isMissing(vec4 pixel) {
#if STORAGE == 3 || STORAGE == 5 || HAS_COVERAGE
  return pixel.r == MISSING;
#else
  return false;
#endif
}

vec4 shade(vec4 pixel) {
  pixel = clamp(pixel, 0.0, 1.0);
#if HAS_GAMMA
  pixel.rgb = SAMPLES >= 3 ? pow(pixel.rgb, vec3(gamma)) : vec3(pow(pixel.r, gamma));
#endif
#if SAMPLES >= 3
  return pixel;
#else
  vec4 color = textureLod(colormap, vec2(pixel.r * colormapScale + 0.5 / 2048.0, 0.5), 0.0);
  return vec4(color.rgb, color.a * pixel.a);
#endif
}
