const instanceInputs = `
in vec3 aPosition;
in vec4 aColumn0, aColumn1, aColumn2, aColumn3;
uniform mat4 uViewProjection;

vec3 worldPosition() {
  return (mat4(aColumn0, aColumn1, aColumn2, aColumn3) * vec4(aPosition, 1.0)).xyz;
}`

export const solidSource = {
  name: 'stage-solid',
  vertex: `#version 300 es
${instanceInputs}
in vec3 aNormal;
in vec4 aColor;
out vec3 vPosition, vNormal;
// Flat, because an interpolated opacity of 1 can come out just below it.
flat out vec4 vColor;
out float vHandedness;

void main() {
  vec3 x = aColumn0.xyz, y = aColumn1.xyz, z = aColumn2.xyz;
  // Cofactors keep a normal square to its surface and in step with the winding, under any scale.
  vNormal = normalize(mat3(cross(y, z), cross(z, x), cross(x, y)) * aNormal);
  vHandedness = dot(cross(x, y), z);
  vPosition = worldPosition();
  vColor = aColor;
  gl_Position = uViewProjection * vec4(vPosition, 1.0);
}`,
  fragment: `#version 300 es
precision highp float;
in vec3 vPosition, vNormal;
flat in vec4 vColor;
in float vHandedness;
uniform vec3 uEye, uUp, uLight;
out vec4 outColor;

void main() {
  vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
  vec3 toEye = normalize(uEye - vPosition);
  float facing = clamp(dot(normal, toEye), 0.0, 1.0);
  float rim = pow(1.0 - facing, 3.0);
  vec3 ambient = mix(vec3(0.05, 0.06, 0.09), vec3(0.22, 0.25, 0.31), 0.5 + 0.5 * dot(normal, uUp));
  vec3 key = vec3(0.62, 0.58, 0.52) * max(dot(normal, uLight), 0.0);
  float gloss = pow(max(dot(normal, normalize(uLight + toEye)), 0.0), 48.0);
  vec3 linear = pow(vColor.rgb, vec3(2.2)) * (ambient + key + 0.26 * facing * facing)
    + 0.2 * gloss + rim * vec3(0.03, 0.045, 0.07);
  vec3 shaded = pow(linear, vec3(1.0 / 2.2));

  float opacity = vColor.a;
  if (opacity < 1.0) {
    // A ghost glows at its outline and shows its inside faintly.
    bool outside = gl_FrontFacing == (vHandedness >= 0.0);
    opacity = outside ? mix(opacity, 1.0, 0.6 * rim) : 0.3 * opacity;
    shaded = mix(shaded, vColor.rgb, 0.4);
  }
  outColor = vec4(shaded * opacity, opacity);
}`,
}

/** Flattens solids onto the ground along the light. One opaque colour, so overlaps do not darken. */
export const shadowSource = {
  name: 'stage-shadow',
  vertex: `#version 300 es
${instanceInputs}
uniform vec3 uUp, uLight;
out float vHeight;

void main() {
  vec3 position = worldPosition();
  vHeight = dot(position, uUp);
  gl_Position = uViewProjection * vec4(position - uLight * vHeight / dot(uLight, uUp), 1.0);
}`,
  fragment: `#version 300 es
precision highp float;
in float vHeight;
uniform vec4 uShadow;
out vec4 outColor;

void main() {
  if (vHeight < 0.0) discard;
  outColor = uShadow;
}`,
}

export const groundSource = {
  name: 'stage-ground',
  vertex: `#version 300 es
in vec2 aCorner;
uniform mat4 uViewProjection;
uniform vec3 uUp;
uniform float uGridRadius;
out vec2 vGround;

void main() {
  vGround = aCorner * uGridRadius;
  vec3 position = uUp.z > 0.5 ? vec3(vGround, 0.0) : vec3(vGround.x, 0.0, vGround.y);
  gl_Position = uViewProjection * vec4(position, 1.0);
}`,
  fragment: `#version 300 es
precision highp float;
in vec2 vGround;
uniform float uGridRadius, uGridStep;
out vec4 outColor;

float lines(float spacing) {
  vec2 cell = vGround / spacing;
  vec2 cellsPerPixel = fwidth(cell);
  vec2 coverage = 1.0 - min(abs(fract(cell - 0.5) - 0.5) / cellsPerPixel, 1.0);
  // Lines fade before they crowd into moire.
  coverage *= 1.0 - smoothstep(0.1, 0.4, cellsPerPixel);
  return max(coverage.x, coverage.y);
}

void main() {
  float fade = 1.0 - smoothstep(0.1, 1.0, length(vGround) / uGridRadius);
  float opacity = fade * (0.13 * fade + max(0.11 * lines(uGridStep), 0.26 * lines(5.0 * uGridStep)));
  outColor = vec4(vec3(0.6, 0.72, 0.92) * opacity, opacity);
}`,
}
