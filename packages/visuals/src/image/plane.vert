in vec3 position;
// From the unit square to the plane, homogeneous. It is linear on screen, even in perspective.
uniform mat3 toPlane;
out vec3 seen;

void main() {
  seen = toPlane * vec3(position.xy, 1.0);
  gl_Position = project(position);
}
