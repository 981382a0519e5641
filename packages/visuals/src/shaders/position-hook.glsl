uniform mat4 toClip;

// Every vertex shader places its vertices through this.
vec4 project(vec3 local) {
  return toClip * vec4(local, 1.0);
}
