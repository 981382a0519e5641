// Splits the ray from `enter` to `leave` into strides of `stepSize` voxels. The last is cut short.
uniform float stepSize;

vec3 origin;
vec3 direction;
float enter;
float leave;

// Where a run of equal strides starts and ends, their length, and how many there are.
vec4 runOf(float from, float to, vec3 voxelsPerUnit) {
  float stride = stepSize / length(voxelsPerUnit);
  return vec4(from, to, stride, max(0.0, ceil((to - from) / stride - 1e-3)));
}

vec4 firstRun;

#if HAS_DETAIL
vec4 fineRun;
vec4 lastRun;

// Returns how many strides there are. They are shorter inside the detail.
int planStrides() {
  vec3 pace = mix(direction, vec3(1e-20), equal(direction, vec3(0.0)));
  vec3 a = (detailCorner - origin) / pace;
  vec3 b = (detailCorner + (detailLast + 1.0) / detailScale - origin) / pace;
  vec3 near = min(a, b);
  vec3 far = max(a, b);
  float from = clamp(max(near.x, max(near.y, near.z)), enter, leave);
  float to = clamp(min(far.x, min(far.y, far.z)), from, leave);
  if (to == from) from = to = leave;
  firstRun = runOf(enter, from, direction);
  fineRun = runOf(from, to, direction * detailScale);
  lastRun = runOf(to, leave, direction);
  return max(1, int(firstRun.w + fineRun.w + lastRun.w));
}

float endOfStride(int index) {
  float count = float(index + 1);
  if (count <= firstRun.w) return min(firstRun.y, enter + count * firstRun.z);
  count -= firstRun.w;
  if (count <= fineRun.w) return min(fineRun.y, fineRun.x + count * fineRun.z);
  return min(leave, lastRun.x + (count - fineRun.w) * lastRun.z);
}
#else
// Returns how many strides there are.
int planStrides() {
  firstRun = runOf(enter, leave, direction);
  return max(1, int(firstRun.w));
}

float endOfStride(int index) {
  return min(leave, enter + float(index + 1) * firstRun.z);
}
#endif
