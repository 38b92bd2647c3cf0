import { block, type Color, type Part, palette, rod } from '../stage'

/** A toy brick with one pale end, so that any turn can be read. */
export function brickModel(color: Color): Part[] {
  const studs = [-0.4, 0, 0.4].flatMap((x) =>
    [-0.2, 0.2].map((z) => rod([x, 0.22, z], [x, 0.32, z], 0.125, x > 0 ? palette.silver : color)),
  )
  return [
    block([-0.2, 0, 0], [0.8, 0.44, 0.8], color),
    block([0.4, 0, 0], [0.4, 0.44, 0.8], palette.silver),
    ...studs,
  ]
}
