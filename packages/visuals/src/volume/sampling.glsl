// Reads a volume between its voxels. The edge voxels reach to the faces of the box, and beyond.
uniform vec3 lastVoxel;

vec4 voxelAt(vec3 point) {
  return pixelAt(ivec3(clamp(point, vec3(0.0), lastVoxel)));
}

vec4 pixelBetween(vec3 point) {
#if STORAGE == 0 && SAMPLES == 1
  // Bytes are the one type that every GPU filters by itself.
  float value = textureLod(values, point / (lastVoxel + 1.0), 0.0).r * 255.0;
  return vec4((value - colorWindow.z) * colorWindow.x + colorWindow.y, 0.0, 0.0, 1.0);
#else
#if STORAGE == 3 || STORAGE == 5
  vec4 nearest = voxelAt(point);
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
    vec4 voxel = voxelAt(first + corner);
    sum += weight.x * weight.y * weight.z * (isMissing(voxel) ? nearest : voxel);
  }
  return sum;
#endif
}

vec4 pixelNear(vec3 point) {
#if IS_LINEAR
  return pixelBetween(point);
#else
  return voxelAt(point);
#endif
}

float brightness(vec4 pixel) {
#if SAMPLES >= 3
  return max(pixel.r, max(pixel.g, pixel.b));
#else
  return pixel.r;
#endif
}
