import { mat4 } from 'gl-matrix'
import { type Color, palette } from './palette'
import { ball, block, type Part, rod } from './parts'
import { lathe } from './shapes'

const fuselage = lathe(
  [
    [0, 0],
    [0.3, 0.01],
    [0.6, 0.25],
    [0.92, 0.52],
    [1, 0.68],
    [0.92, 0.84],
    [0.6, 0.95],
    [0, 1],
  ],
  20,
)

/** A toy plane of span 1, facing −z with +y up. No two sides look alike, so any turn can be read. */
export function planeModel(color: Color, size = 1): Part[] {
  const scaling = mat4.fromScaling([], [size, size, size])
  return [
    rod([0, 0, 0.5], [0, 0, -0.45], 0.105, palette.silver, fuselage),
    ball([0, 0.07, -0.17], 0.07, palette.graphite),
    block([0, -0.02, -0.08], [1, 0.03, 0.22], color),
    block([0, 0.01, 0.41], [0.38, 0.02, 0.12], color),
    block([0, 0.11, 0.42], [0.02, 0.2, 0.13], color),
  ].map((part) => ({ ...part, matrix: mat4.multiply(mat4.create(), scaling, part.matrix) }))
}
