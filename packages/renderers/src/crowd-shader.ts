/**
 * What a crowd adds to the vertex shaders of three.js. A member's row holds the world matrix of each mesh,
 * the palette of each skin, and morph weights. The mesh's matrix stands in for `instanceMatrix`, so that
 * vertices are skinned in the mesh's own space, as they are for a `SkinnedMesh`.
 */

const DECLARATIONS = /* glsl */ `
uniform highp sampler2D crowdTexture;
// The matrices in a row, and where in it the mesh's matrix, the first bone and the morph weights are.
uniform ivec4 crowdLayout;
mat4 crowdMatrix;
#define instanceMatrix crowdMatrix

#ifdef CROWD_SKIN
  attribute vec4 skinIndex;
  attribute vec4 skinWeight;
  uniform mat4 crowdBindMatrix;
#endif

ivec2 findCrowdTexel(int texel) {
  int width = textureSize(crowdTexture, 0).x;
  return ivec2(texel % width, texel / width);
}

mat4 readCrowdMatrix(int index) {
  ivec2 at = findCrowdTexel(4 * index);
  return mat4(
    texelFetch(crowdTexture, at, 0),
    texelFetch(crowdTexture, at + ivec2(1, 0), 0),
    texelFetch(crowdTexture, at + ivec2(2, 0), 0),
    texelFetch(crowdTexture, at + ivec2(3, 0), 0));
}
`

const SETUP = /* glsl */ `
// The draw of mirrored members has a mirror for its model matrix. See sortByHandedness for the lists.
int crowdEntry = 4 * (gl_InstanceID * crowdLayout.x + crowdLayout.y) + int(modelMatrix[0].x < 0.0);
int crowdRow = crowdLayout.x * int(texelFetch(crowdTexture, findCrowdTexel(crowdEntry), 0).w);
mat4 crowdFrame = readCrowdMatrix(crowdRow + crowdLayout.y);
crowdFrame[0].w = crowdFrame[1].w = 0.0;
crowdMatrix = modelMatrix * crowdFrame;
mat3 crowdInverse = inverse(mat3(crowdFrame));

#ifdef CROWD_SKIN
  ivec4 crowdBones = crowdRow + crowdLayout.z + ivec4(skinIndex);
  mat4 crowdSkin =
    skinWeight.x * readCrowdMatrix(crowdBones.x) + skinWeight.y * readCrowdMatrix(crowdBones.y) +
    skinWeight.z * readCrowdMatrix(crowdBones.z) + skinWeight.w * readCrowdMatrix(crowdBones.w);
  #ifdef CROWD_DETACHED
    crowdSkin = inverse(crowdBindMatrix) * crowdSkin * crowdBindMatrix;
  #else
    crowdSkin[3].xyz -= crowdSkin[3].w * crowdFrame[3].xyz;
    crowdSkin = mat4(crowdInverse) * crowdSkin * crowdBindMatrix;
  #endif
#endif

#if defined(CROWD_MORPHS) && defined(USE_MORPHTARGETS)
  // These hide the uniforms of the same names.
  float morphTargetInfluences[MORPHTARGETS_COUNT];
  float morphTargetBaseInfluence = 1.0;
  for (int i = 0; i < MORPHTARGETS_COUNT; i++) {
    ivec2 at = findCrowdTexel(4 * (crowdRow + crowdLayout.w) + i / 4);
    morphTargetInfluences[i] = texelFetch(crowdTexture, at, 0)[i % 4];
    #ifndef CROWD_RELATIVE_MORPHS
      morphTargetBaseInfluence -= morphTargetInfluences[i];
    #endif
  }
#endif
`

const SKIN_NORMAL = /* glsl */ `
#ifdef CROWD_SKIN
  objectNormal = mat3(crowdSkin) * objectNormal;
  #ifdef USE_TANGENT
    objectTangent = mat3(crowdSkin) * objectTangent;
  #endif
#endif
// three.js takes an instance's matrix to have no shear. This makes up for it, and changes nothing without.
objectNormal = crowdInverse * (objectNormal * crowdInverse) * vec3(
  dot(crowdFrame[0], crowdFrame[0]), dot(crowdFrame[1], crowdFrame[1]), dot(crowdFrame[2], crowdFrame[2]));
`

const SKIN_POSITION = /* glsl */ `
#ifdef CROWD_SKIN
  transformed = (crowdSkin * vec4(transformed, 1.0)).xyz;
#endif
`

const ADDITIONS: readonly (readonly [after: RegExp, code: string])[] = [
  [/#include <skinning_pars_vertex>/, DECLARATIONS],
  [/void\s+main\s*\(\s*\)\s*\{/, SETUP],
  [/#include <skinnormal_vertex>/, SKIN_NORMAL],
  [/#include <skinning_vertex>/, SKIN_POSITION],
]

/** @throws Error if the material's own `onBeforeCompile` has taken out a line that the crowd builds on. */
export function addCrowdToShader(shader: string, flags: readonly string[], materialName: string): string {
  let result = shader
  for (const [after, code] of ADDITIONS) {
    if (!after.test(result)) {
      throw new Error(
        `A crowd cannot draw the material '${materialName}', whose vertex shader has no line like ${after}. Keep that line in onBeforeCompile.`,
      )
    }
    result = result.replace(after, `$&${code}`)
  }
  return flags.map((flag) => `#define ${flag}\n`).join('') + result
}
