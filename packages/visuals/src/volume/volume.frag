// Positions count voxels from the corner of the volume, with centres on halves. The point at s along this
// pixel's ray is origin + s * direction. core's cast-ray.ts follows the same steps, to pick.
uniform mat3 rayOrigin;
uniform mat3 rayDirection;
uniform vec4 rayDepth; // the depth at s is (x + y s) / (z + w s)
uniform vec3 size;
uniform mat3 toWorld;  // for directions, in units of the shortest edge of a voxel
#if CLIPPING_PLANES > 0
uniform vec4 clippingPlanes[CLIPPING_PLANES];
#endif

vec3 entryNormal;

float distanceTo(float depth) {
  return (depth * rayDepth.z - rayDepth.x) / (rayDepth.y - depth * rayDepth.w);
}

void writeDepthAt(float s) {
#if MODE == ISO || MODE == SHEET
  gl_FragDepth = 0.5 + 0.5 * (rayDepth.x + rayDepth.y * s) / (rayDepth.z + rayDepth.w * s);
#endif
}

// Shortens the ray to the side of a plane that its normal points to.
void keepSide(vec4 plane) {
  float height = dot(plane.xyz, origin) + plane.w;
  float pace = dot(plane.xyz, direction);
  if (pace < 0.0) {
    leave = min(leave, -height / pace);
  } else if (pace == 0.0) {
    if (height < 0.0) leave = -FAR;
  } else if (-height / pace > enter) {
    enter = -height / pace;
    entryNormal = plane.xyz;
  }
}

#if MODE == SHEET
uniform vec4 sheet;
uniform vec3 sheetAcross; // from one face of the slab to the other
uniform int sheetSamples;
uniform int sheetProjection; // max, min, mean, sum
uniform float zeroLevel;

vec4 rayColor() {
  float s = -(dot(sheet.xyz, origin) + sheet.w) / dot(sheet.xyz, direction);
  if (!(s >= enter && s <= leave)) discard;
  writeDepthAt(s);
  vec4 highest = vec4(-FAR);
  vec4 lowest = vec4(FAR);
  vec4 sum = vec4(0.0);
  float count = 0.0;
  for (int i = 0; i < sheetSamples; i++) {
    vec3 point = origin + s * direction + sheetAcross * ((float(i) + 0.5) / float(sheetSamples) - 0.5);
    if (sheetSamples > 1 && (any(lessThan(point, vec3(0.0))) || any(greaterThanEqual(point, size)))) continue;
    vec4 pixel = pixelNear(point);
    if (isMissing(pixel)) continue;
    highest = max(highest, pixel);
    lowest = min(lowest, pixel);
    sum += pixel;
    count++;
  }
  if (count == 0.0) discard;
  if (sheetProjection == 3) return shade(vec4(sum.rgb - (count - 1.0) * zeroLevel, sum.a / count));
  return shade(sheetProjection == 0 ? highest : sheetProjection == 1 ? lowest : sum / count);
}

#elif MODE == ISO
uniform float isoLevel;
uniform mat3 normalToWorld;

bool isInside(float s) {
  vec4 pixel = pixelNear(origin + s * direction);
  return !isMissing(pixel) && brightness(pixel) >= isoLevel;
}

float heightAt(vec3 point) {
  vec4 pixel = pixelBetween(point);
  return isMissing(pixel) ? isoLevel - 1.0 : brightness(pixel);
}

vec4 rayColor() {
  int count = planStrides();
  float reached = enter;
  float outside = enter;
  float inside = FAR;
  for (int i = 0; i < count; i++) {
    float end = endOfStride(i);
    float s = 0.5 * (reached + end);
    reached = end;
    if (isInside(s)) {
      inside = s;
      break;
    }
    outside = s;
  }
  if (inside == FAR) discard;

  vec3 normal = entryNormal;
  if (outside == enter && isInside(enter)) {
    // The ray starts inside, so what it sees is the face of the cut.
    inside = enter;
  } else {
    for (int i = 0; i < 6; i++) {
      float middle = 0.5 * (outside + inside);
      if (isInside(middle)) inside = middle;
      else outside = middle;
    }
    vec3 slope;
    for (int axis = 0; axis < 3; axis++) {
      vec3 point = origin + inside * direction;
      vec3 aside = mat3(0.75)[axis] * voxelSizeAt(point);
      slope[axis] = (heightAt(point + aside) - heightAt(point - aside)) / aside[axis];
    }
    float steepest = max(abs(slope.x), max(abs(slope.y), abs(slope.z)));
    if (steepest > 0.0) normal = slope / steepest;
  }
  writeDepthAt(inside);

  // A light at the eye. The surface has the top colour, as the one at its own level may be nearly black.
  float light = 0.2 + 0.8 * abs(dot(normalize(normalToWorld * normal), normalize(toWorld * direction)));
#if SAMPLES >= 3
  vec4 pixel = pixelNear(origin + inside * direction);
  vec4 color = shade(vec4(pixel.rgb / max(brightness(pixel), 1e-6), 1.0));
#else
  vec4 color = shade(vec4(1.0));
#endif
  return vec4(color.rgb * light, color.a);
}

#else
uniform float attenuation;
uniform float density;
uniform sampler2D opacityCurve;

vec4 rayColor() {
  float stop = opaqueDepthHere();
  if (stop < 1.0) leave = min(leave, distanceTo(stop));
  if (enter >= leave) discard;

  int count = planStrides();
  float reached = enter;
  float voxelsPerUnit = length(toWorld * direction);
  vec4 result = vec4(MODE == MINIP ? FAR : MODE == MIP ? -FAR : 0.0);
  float travelled = 0.0;
  float light = 1.0;

  for (int i = 0; i < count; i++) {
    float end = endOfStride(i);
    vec4 pixel = pixelNear(origin + 0.5 * (reached + end) * direction);
    float voxels = (end - reached) * voxelsPerUnit;
    reached = end;
    if (isMissing(pixel)) continue;
    travelled += voxels;
#if MODE == MIP
    result = max(result, pixel);
#elif MODE == MINIP
    result = min(result, pixel);
#elif MODE == AVERAGE
    result += pixel * voxels;
#elif MODE == ADDITIVE
    result += clamp(pixel, 0.0, 1.0) * voxels * density;
#elif MODE == ATTENUATED_MIP
    pixel = clamp(pixel, 0.0, 1.0);
    result = max(result, vec4(pixel.rgb * light, pixel.a));
    light *= exp(-attenuation * brightness(pixel) * voxels);
#else
    float place = pow(clamp(brightness(pixel), 0.0, 1.0), gamma);
    vec4 color = shade(pixel);
    float opacityOfOne = texelFetch(opacityCurve, ivec2(place * float(CURVE_LAST) + 0.5, 0), 0).r * color.a;
    float passed = opacityOfOne < 1.0 ? pow(1.0 - opacityOfOne, voxels * density) : 0.0;
    result += light * (1.0 - passed) * vec4(color.rgb, 1.0);
    light *= passed;
    if (light < 1e-3) break;
#endif
  }
  if (travelled == 0.0) discard;

#if MODE == TRANSLUCENT
  return vec4(result.rgb / max(result.a, 1e-9), result.a);
#else
#if MODE == AVERAGE
  result /= travelled;
#endif
#if SAMPLES == 1 || SAMPLES == 3
  result.a = 1.0;
#endif
  vec4 color = shade(result);
  // A projection would hide whatever is solid behind it. There it keeps its light, and is as clear as it is dark.
  float brightest = max(color.r, max(color.g, color.b));
  if (stop < 1.0 && finishing == PREMULTIPLIED) color = vec4(color.rgb / max(brightest, 1e-9), color.a * brightest);
  return color;
#endif
}
#endif

void main() {
  vec3 pixel = vec3(screenPixel(), 1.0);
  origin = rayOrigin * pixel;
  direction = rayDirection * pixel;
  enter = distanceTo(-1.0);
  leave = FAR;
  entryNormal = transpose(toWorld) * (toWorld * direction);
  for (int axis = 0; axis < 3; axis++) {
    keepSide(vec4(mat3(1.0)[axis], 0.0));
    keepSide(vec4(-mat3(1.0)[axis], size[axis]));
  }
#if CLIPPING_PLANES > 0
  for (int i = 0; i < CLIPPING_PLANES; i++) keepSide(clippingPlanes[i]);
#endif
  if (enter >= leave) discard;
  finish(rayColor());
}
