import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix'
import type { Part } from './parts'

export interface Bounds {
  min: vec3
  center: vec3
  radius: number
}

/** The box and the ball around some placed models and their origins. A single point gets a radius of 1. */
export function boundsOf(models: Iterable<{ parts: readonly Part[]; matrix: ReadonlyMat4 }>): Bounds {
  const min: vec3 = [Infinity, Infinity, Infinity]
  const max: vec3 = [-Infinity, -Infinity, -Infinity]
  const point: vec3 = [0, 0, 0]
  const include = (): void => {
    vec3.min(min, min, point)
    vec3.max(max, max, point)
  }
  for (const { parts, matrix } of models) {
    mat4.getTranslation(point, matrix)
    include()
    for (const part of parts) {
      const placement = mat4.multiply([], matrix, part.matrix)
      const { positions } = part.shape
      for (let i = 0; i < positions.length; i += 3) {
        vec3.transformMat4(
          point,
          vec3.set(point, positions[i], positions[i + 1], positions[i + 2]),
          placement,
        )
        include()
      }
    }
  }
  const radius = vec3.distance(min, max) / 2
  if (!Number.isFinite(radius)) throw new RangeError('It is too large to draw.')
  return { min, center: vec3.lerp([], min, max, 0.5), radius: radius || 1 }
}
