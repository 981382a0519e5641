// Reads a volume between its voxels. The edge voxels reach to the faces of the box, and beyond.
uniform vec3 lastVoxel;

vec4 voxelAt(Sampler3D volume, vec3 last, vec3 point) {
  return pixelAt(volume, ivec3(clamp(point, vec3(0.0), last)));
}

vec4 voxelsAround(Sampler3D volume, vec3 last, vec3 point) {
#if STORAGE == 0 && SAMPLES == 1
  // Bytes are the one type that every GPU filters by itself.
  float value = textureLod(volume, point / (last + 1.0), 0.0).r * 255.0;
  return vec4((value - colorWindow.z) * colorWindow.x + colorWindow.y, 0.0, 0.0, 1.0);
#else
#if STORAGE == 3 || STORAGE == 5
  vec4 nearest = voxelAt(volume, last, point);
  if (isMissing(nearest)) return nearest;
#else
  vec4 nearest = vec4(0.0);
#endif
  vec3 first = floor(point - 0.5);
  vec3 past = point - 0.5 - first;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 8; i++) {
    vec3 corner = vec3(i & 1, (i >> 1) & 1, i >> 2);
    vec3 weight = mix(1.0 - past, past, corner);
    vec4 voxel = voxelAt(volume, last, first + corner);
    sum += weight.x * weight.y * weight.z * (isMissing(voxel) ? nearest : voxel);
  }
  return sum;
#endif
}

#if HAS_DETAIL
// A finer box inside the volume, which is read in place of that part.
uniform Sampler3D detail;
uniform vec3 detailCorner;
uniform vec3 detailScale;
uniform vec3 detailLast;

bool isInDetail(vec3 point) {
  vec3 inner = (point - detailCorner) * detailScale;
  return all(greaterThanEqual(inner, vec3(0.0))) && all(lessThan(inner, detailLast + 1.0));
}
#endif

vec4 pixelOf(vec3 point, bool isLinear) {
#if HAS_DETAIL
  vec3 inner = (point - detailCorner) * detailScale;
  if (isInDetail(point)) return isLinear ? voxelsAround(detail, detailLast, inner) : voxelAt(detail, detailLast, inner);
#endif
  if (!isCovered(ivec3(clamp(point, vec3(0.0), lastVoxel)))) return vec4(MISSING);
  return isLinear ? voxelsAround(values, lastVoxel, point) : voxelAt(values, lastVoxel, point);
}

#define pixelBetween(point) pixelOf(point, true)
#if IS_LINEAR || HAS_DETAIL || HAS_COVERAGE
#define pixelNear(point) pixelOf(point, IS_LINEAR == 1)
#else
#define pixelNear(point) voxelAt(values, lastVoxel, point)
#endif

// The length of one voxel along each axis, at a point.
vec3 voxelSizeAt(vec3 point) {
#if HAS_DETAIL
  if (isInDetail(point)) return 1.0 / detailScale;
#endif
  return vec3(1.0);
}

float brightness(vec4 pixel) {
#if SAMPLES >= 3
  return max(pixel.r, max(pixel.g, pixel.b));
#else
  return pixel.r;
#endif
}
