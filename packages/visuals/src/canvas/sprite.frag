uniform sampler2D sprite;
uniform vec2 corner; // its top left, as screenPixel counts

void main() {
  ivec2 texel = ivec2(floor(screenPixel() - corner));
  if (any(lessThan(texel, ivec2(0))) || any(greaterThanEqual(texel, textureSize(sprite, 0)))) discard;
  finish(texelFetch(sprite, texel, 0));
}
