import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { appendInstance, createInstances, type Instances } from './instances'
import { type Color, palette } from './palette'
import { type Part, placeBetween, placeTriangle } from './parts'
import { cone, cylinder, lathe, type Shape, sphere, triangle } from './shapes'

/** Collects one frame's solids, in world space. Arguments are copied, so scratch arrays may be reused. */
export interface Painter {
  solid(shape: Shape, matrix: ReadonlyMat4, color: Color): void
  /** Draws a rigid model. `color` replaces the colours of its parts. */
  model(parts: readonly Part[], matrix: ReadonlyMat4, color?: Color): void
  /** An annotation: it casts no shadow. So are arrows and axes. */
  line(from: ReadonlyVec3, to: ReadonlyVec3, radius: number, color: Color): void
  arrow(from: ReadonlyVec3, to: ReadonlyVec3, radius: number, color: Color): void
  /** Joins points by lines. */
  path(points: readonly ReadonlyVec3[], radius: number, color: Color): void
  dot(center: ReadonlyVec3, radius: number, color: Color): void
  /** One triangle, seen from both sides. */
  facet(a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3, color: Color): void
  /** Fills the surface between two paths with the same number of points. */
  ribbon(left: readonly ReadonlyVec3[], right: readonly ReadonlyVec3[], color: Color): void
  /** A cylinder that casts a shadow. */
  strut(from: ReadonlyVec3, to: ReadonlyVec3, radius: number, color: Color): void
  /** Draws a frame's x, y and z axes in red, green and blue. */
  axes(matrix: ReadonlyMat4, length: number): void
}

/** One frame's draw calls, by the pass that they belong to. */
export interface DrawLists {
  readonly shadowed: Set<Instances>
  readonly unshadowed: Set<Instances>
  readonly ghosts: Set<Instances>
}

const INITIAL_CAPACITY = 16
const ARROW_HEAD_LENGTH_IN_RADII = 10
const ARROW_HEAD_WIDTH_IN_RADII = 3.2
const AXIS_COLORS = [palette.coral, palette.mint, palette.blue]

const thinTube = lathe(
  [
    [1, 0],
    [1, 1],
  ],
  8,
)

/** `clear` forgets what was painted, and keeps the storage for the next frame. */
export function createPainter(): { painter: Painter; lists: DrawLists; clear(): void } {
  const lists: DrawLists = { shadowed: new Set(), unshadowed: new Set(), ghosts: new Set() }
  const batchers: { list: Set<Instances>; byShape: Map<Shape, Instances> }[] = []
  const addShadowed = createBatcher(lists.shadowed)
  const addUnshadowed = createBatcher(lists.unshadowed)
  const addGhost = createBatcher(lists.ghosts)
  const placement = mat4.create()
  const start = vec3.create()
  const end = vec3.create()
  const neck = vec3.create()

  function createBatcher(list: Set<Instances>): Painter['solid'] {
    const byShape = new Map<Shape, Instances>()
    batchers.push({ list, byShape })
    return (shape, matrix, color) => {
      let batch = byShape.get(shape)
      if (!batch) {
        const matrices = new Float32Array(16 * INITIAL_CAPACITY)
        batch = createInstances(shape, matrices, new Float32Array(4 * INITIAL_CAPACITY))
        list.add(batch)
        byShape.set(shape, batch)
      }
      appendInstance(batch, matrix, color)
    }
  }

  function annotate(shape: Shape, from: ReadonlyVec3, to: ReadonlyVec3, radius: number, color: Color): void {
    addAnnotation(shape, placeBetween(placement, from, to, radius), color)
  }

  function addAnnotation(shape: Shape, matrix: ReadonlyMat4, color: Color): void {
    const add = color[3] < 1 ? addGhost : addUnshadowed
    add(shape, matrix, color)
  }

  const painter: Painter = {
    solid(shape, matrix, color) {
      const add = color[3] < 1 ? addGhost : addShadowed
      add(shape, matrix, color)
    },
    model(parts, matrix, color) {
      for (let i = 0; i < parts.length; i++) {
        const part = parts[i]
        painter.solid(part.shape, mat4.multiply(placement, matrix, part.matrix), color ?? part.color)
      }
    },
    line(from, to, radius, color) {
      annotate(thinTube, from, to, radius, color)
    },
    arrow(from, to, radius, color) {
      const headFraction = Math.min((ARROW_HEAD_LENGTH_IN_RADII * radius) / vec3.distance(from, to), 0.5)
      vec3.lerp(neck, to, from, headFraction)
      annotate(thinTube, from, neck, radius, color)
      annotate(cone, neck, to, ARROW_HEAD_WIDTH_IN_RADII * radius, color)
    },
    path(points, radius, color) {
      for (let i = 1; i < points.length; i++) painter.line(points[i - 1], points[i], radius, color)
    },
    dot(center, radius, color) {
      mat4.scale(placement, mat4.fromTranslation(placement, center), [radius, radius, radius])
      addAnnotation(sphere, placement, color)
    },
    facet(a, b, c, color) {
      painter.solid(triangle, placeTriangle(placement, a, b, c), color)
    },
    ribbon(left, right, color) {
      for (let i = 1; i < left.length; i++) {
        painter.facet(left[i - 1], right[i - 1], right[i], color)
        painter.facet(left[i - 1], right[i], left[i], color)
      }
    },
    strut(from, to, radius, color) {
      painter.solid(cylinder, placeBetween(placement, from, to, radius), color)
    },
    axes(matrix, length) {
      mat4.getTranslation(start, matrix)
      for (let axis = 0; axis < 3; axis++) {
        vec3.zero(end)[axis] = length
        painter.arrow(start, vec3.transformMat4(end, end, matrix), length / 45, AXIS_COLORS[axis])
      }
    },
  }

  function clear(): void {
    for (const { list, byShape } of batchers) {
      for (const [shape, batch] of byShape) {
        // Shapes that are no longer painted, such as a replaced model's, give their buffers back.
        if (batch.count === 0) {
          byShape.delete(shape)
          list.delete(batch)
          batch.geometry.destroy(true)
        }
        batch.count = 0
      }
    }
  }

  return { painter, lists, clear }
}
