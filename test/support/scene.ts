import { addEntity, createWorld } from 'bitecs'
import { addTransform, getWorldMatrixView, installTransforms, updateTransforms } from 'bitecs-transform'
import { describe, expect } from 'vitest'

export const SETUPS = [
  { name: 'simd', options: { backend: 'simd' }, tolerance: 5e-6 },
  { name: 'js', options: { backend: 'js' }, tolerance: 5e-6 },
  { name: 'f64', options: { precision: 'f64' }, tolerance: 1e-12 },
]

export function createScene(options = {}, world = createWorld()) {
  const components = installTransforms(world, { capacity: 500, ...options })
  const matrix = (eid) => Array.from(getWorldMatrixView(world, eid))
  return {
    world,
    ...components,
    spawn(transform?) {
      const eid = addEntity(world)
      addTransform(world, eid, transform)
      return eid
    },
    update: (dt = 0) => updateTransforms(world, dt),
    /** What the last update wrote. */
    matrix,
    place: (eid) => matrix(eid).slice(12, 15),
    /** Expects `action` to throw and to leave every column as it was. */
    refuses(action, message) {
      const columns = Object.values(components).flatMap(Object.values)
      const bytes = () =>
        Buffer.concat(columns.map((c) => new Uint8Array(c.buffer, c.byteOffset, c.byteLength)))
      const before = bytes()
      expect(action).toThrow(message)
      expect(bytes().equals(before), 'the storage is unchanged').toBe(true)
    },
  }
}

/** Runs one suite on every back end and precision. */
export function describeSetups(title, suite) {
  describe.each(SETUPS)(`${title} ($name)`, ({ options, tolerance }) =>
    suite((more?, world?) => createScene({ ...options, ...more }, world), tolerance),
  )
}
