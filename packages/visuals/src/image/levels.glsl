// Turns a stored value into a level: 0 at the low limit and 1 at the high one, not clamped. The low limit is
// taken off in the value's own precision, and only the difference becomes a float32. See window.ts.

#if STORAGE == 0 || STORAGE == 3
#define Texel vec4
#define Sampler2D sampler2D
#define Sampler3D sampler3D
#elif IS_SIGNED && STORAGE < 3
#define Texel ivec4
#define Sampler2D isampler2D
#define Sampler3D isampler3D
#else
#define Texel uvec4
#define Sampler2D usampler2D
#define Sampler3D usampler3D
#endif

// What NaN becomes. GPUs cannot be trusted to carry the real thing.
const float MISSING = -3e38;
const float FAR = 1e30;
const uint SIGN = 0x80000000u;

// A 64-bit integer, low word first, from four pieces of 16 bits.
uvec2 joined(vec4 pieces) {
  uvec4 p = uvec4(pieces);
  return p.xz | (p.yw << 16);
}

float toFloat(uvec2 a) {
  return float(a.y) * 4294967296.0 + float(a.x);
}

uvec2 minus(uvec2 a, uvec2 b) {
  return uvec2(a.x - b.x, a.y - b.y - uint(a.x < b.x));
}

float difference(uvec2 a, uvec2 b) {
  bool isLess = a.y < b.y || (a.y == b.y && a.x < b.x);
  return isLess ? -toFloat(minus(b, a)) : toFloat(minus(a, b));
}

uvec2 shiftedRight(uvec2 a, int bits) {
  if (bits >= 32) return uvec2(a.y >> min(bits - 32, 31), 0u);
  return bits == 0 ? a : uvec2((a.x >> bits) | (a.y << (32 - bits)), a.y >> bits);
}

// `window` holds scale, bias, the base as a float, and the unit. `base` is the base as an integer.
float levelOf(Texel texel, vec4 window, vec4 base) {
#if STORAGE == 0 // 8 bits, which the GPU has divided by 255
  return (round(texel.r * 255.0) - window.z) * window.x + window.y;
#elif STORAGE == 1 // integers that a float32 holds exactly
  return (float(texel.r) - window.z) * window.x + window.y;
#else
#if STORAGE == 2 // 32-bit integers
  float offset = difference(uvec2(uint(texel.r) ^ (SIGN * uint(IS_SIGNED)), 0u), joined(base));
#elif STORAGE == 3 // float32
  uint bits = floatBitsToUint(texel.r);
  if ((bits & ~SIGN) >= 0x7f800000u) return (bits & 0x7fffffu) != 0u ? MISSING : float(bits < SIGN);
  float offset = texel.r * window.w - window.z;
#elif STORAGE == 4 // 64-bit integers
  float offset = difference(uvec2(texel.r, texel.g ^ (SIGN * uint(IS_SIGNED))), joined(base));
#else // float64, as its bits
  int exponent = int((texel.g >> 20) & 0x7ffu);
  bool isNegative = texel.g >= SIGN;
  uint top = texel.g & 0xfffffu;
  if (exponent == 0x7ff) return (top | texel.r) != 0u ? MISSING : float(!isNegative);
  if (exponent > 0) top |= 0x100000u;
  uvec2 digits = uvec2(texel.r << 8, (top << 8) | (texel.r >> 24));
  int shift = int(window.w) - max(exponent, 1);
  float offset;
  if (shift < 0) {
    // More than twice either limit, so nothing cancels and a float will do.
    offset = toFloat(digits) * exp2(float(min(-shift, 50))) * (isNegative ? -1.0 : 1.0) - window.z;
  } else {
    uvec2 size = shiftedRight(digits, shift);
    offset = difference(isNegative ? minus(uvec2(0u, SIGN), size) : size | uvec2(0u, SIGN), joined(base));
  }
#endif
  return clamp(offset * window.x + window.y, -FAR, FAR);
#endif
}
