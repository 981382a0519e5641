// For a visual that `needsDepth`. It must bind some 2D texture to `opaqueDepth`, for the frames that have none.
uniform sampler2D opaqueDepth;
uniform int hasOpaqueDepth;

// The depth, from -1 to 1, of the nearest solid node at this fragment; 1 if there is none.
float opaqueDepthHere() {
  return hasOpaqueDepth == 0 ? 1.0 : 2.0 * texelFetch(opaqueDepth, ivec2(gl_FragCoord.xy), 0).r - 1.0;
}
