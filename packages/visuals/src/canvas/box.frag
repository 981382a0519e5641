uniform vec4 inside; // left, top, right and bottom of the padding box, as screenPixel counts
uniform vec4 backgroundColor;
uniform vec4 borderColor;

void main() {
  vec2 pixel = screenPixel();
  bool isInside = all(greaterThan(pixel, inside.xy)) && all(lessThan(pixel, inside.zw));
  // As in CSS, the background reaches under the border.
  float border = isInside ? 0.0 : borderColor.a;
  float background = backgroundColor.a * (1.0 - border);
  float alpha = border + background;
  finish(vec4((borderColor.rgb * border + backgroundColor.rgb * background) / max(alpha, 1e-6), alpha));
}
