uniform float opacity;
uniform int finishing;
uniform vec2 viewportMiddle;
layout(location = 0) out vec4 fragmentColor;

// The values of `finishing`, as in blending.ts.
const int PREMULTIPLIED = 0;
const int OPAQUE = 1;
const int FOR_MINIMUM = 2;
const int FOR_PRODUCT = 3;
const int UNDERLAY = 4;

// This fragment, in device pixels from the middle of the view, with y down.
vec2 screenPixel() {
  return (gl_FragCoord.xy - viewportMiddle) * vec2(1.0, -1.0);
}

// Every fragment shader ends by passing its colour, not premultiplied, to this.
void finish(vec4 color) {
#if IS_GREY
  color.rgb = vec3(dot(color.rgb, vec3(0.299, 0.587, 0.114)));
#endif
  float alpha = HAS_RECIPES == 1 && finishing == OPAQUE ? 1.0 : color.a * opacity;
  if (alpha <= 0.0) discard;
  fragmentColor = vec4(color.rgb * alpha, alpha);
#if HAS_RECIPES
  if (finishing == UNDERLAY) {
    fragmentColor = vec4(0.0, 0.0, 0.0, color.a);
  } else if (finishing >= FOR_MINIMUM) {
    // White is what changes nothing in these two.
    fragmentColor = vec4(fragmentColor.rgb + 1.0 - alpha, finishing == FOR_MINIMUM ? 1.0 : 0.0);
  }
#endif
}
