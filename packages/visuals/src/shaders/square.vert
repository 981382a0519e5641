in vec3 position;

void main() {
  gl_Position = project(position);
}
