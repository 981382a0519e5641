// Which parts of a lazy array have arrived. The rest counts as NaN, and so is never drawn as zeros.
#if HAS_COVERAGE
uniform sampler3D coveredCells;
uniform usampler2D cellPlaces; // a row for each axis, with the cell of each element

bool isCovered(ivec3 index) {
  ivec3 cell;
  for (int axis = 0; axis < 3; axis++) cell[axis] = int(texelFetch(cellPlaces, ivec2(index[axis], axis), 0).r);
  return texelFetch(coveredCells, cell, 0).r > 0.5;
}
#else
#define isCovered(index) true
#endif
