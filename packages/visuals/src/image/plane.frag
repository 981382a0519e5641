// Positions count pixels of the image from an origin near the middle of the view, with centres on halves.
in vec3 seen;
uniform vec3 toDepth;
uniform vec4 owned;  // the first pixel that this tile draws, and the first that it does not
uniform vec4 stored; // the origin in the texture, and the last texel

vec4 storedPixel(vec2 texel) {
  return isCovered(ivec3(texel, 0)) ? pixelAt(values, ivec2(texel)) : vec4(MISSING);
}

vec4 neighbour(vec2 pixel) {
  return storedPixel(clamp(pixel + stored.xy, vec2(0.0), stored.zw));
}

#if TAPS == 2
float weight(float distance) {
  return 1.0 - distance;
}
#else
// Catmull-Rom, which passes through the values of the pixels.
float weight(float d) {
  return d < 1.0 ? (1.5 * d - 2.5) * d * d + 1.0 : ((-0.5 * d + 2.5) * d - 4.0) * d + 2.0;
}
#endif

void main() {
#if HAS_DEPTH
  if (seen.z <= 0.0) discard;
  vec2 place = seen.xy / seen.z;
#else
  vec2 place = seen.xy;
#endif
  if (any(lessThan(place, owned.xy)) || any(greaterThanEqual(place, owned.zw))) discard;
  vec4 nearest = storedPixel(floor(place) + stored.xy);
  if (isMissing(nearest)) discard;
#if HAS_DEPTH
  float depth = dot(toDepth, vec3(screenPixel(), 1.0));
  if (abs(depth) > 1.0) discard;
  gl_FragDepth = 0.5 + 0.5 * depth;
#endif

#if TAPS == 1
  finish(shade(nearest));
#else
  vec2 first = floor(place - 0.5) - float(TAPS / 2 - 1);
  vec4 sum = vec4(0.0);
  vec4 visible = vec4(0.0);
  for (int y = 0; y < TAPS; y++) {
    for (int x = 0; x < TAPS; x++) {
      vec2 pixel = first + vec2(x, y);
      vec2 distance = abs(pixel + 0.5 - place);
      vec4 value = neighbour(pixel);
      // A NaN leaves a hole the size of its own pixel, and no larger.
      if (isMissing(value)) value = nearest;
      float share = weight(distance.x) * weight(distance.y);
      sum += share * value;
      visible += share * clamp(value.a, 0.0, 1.0) * vec4(value.rgb, 1.0);
    }
  }
#if SAMPLES == 2 || SAMPLES == 4
  // The colour of a transparent pixel means nothing, and must not bleed into its neighbours.
  if (visible.a > 1e-4) sum.rgb = visible.rgb / visible.a;
#endif
  finish(shade(sum));
#endif
}
