import { addEntity, hasComponent, observe, onAdd, query } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, IDENTITY, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const SKEWED = { position: [1, -2, 3], rotation: turn([1, 2, 3], 0.9), scale: [2, -1, 0.5] }
const toMatrix = ({ position, rotation, scale }) =>
  mat4.fromRotationTranslationScale([], rotation, position, scale)

describeSetups('transforms', (createScene, tolerance) => {
  it("writes gl-matrix's matrix, into a view that stays current", () => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const eid = spawn({ ...SKEWED, parent: spawn(SKEWED) })
    const view = api.getWorldMatrixView(world, eid)
    update()
    expect(view.buffer).toBe(WorldMatrix.data.buffer)
    expectClose(view, mat4.multiply([], toMatrix(SKEWED), toMatrix(SKEWED)), tolerance)
    expectClose(api.getLocalMatrix([], world, eid), toMatrix(SKEWED), tolerance)
  })

  it('reads a quaternion column of any length as a pure rotation', () => {
    const { spawn, update, matrix, Rotation } = createScene()
    const eid = spawn()
    Rotation.z[eid] = Rotation.w[eid] = 3
    update()
    expectClose(matrix(eid), mat4.fromZRotation([], QUARTER), tolerance)
  })

  it('shows its values to observers, and its components to queries', () => {
    const { world, spawn, Position, Rotation, Scale, WorldMatrix } = createScene()
    const seen = []
    observe(world, onAdd(Position), (eid) => seen.push(Position.x[eid]))
    const eid = spawn({ position: [4, 0, 0] })
    expect(seen).toEqual([4])
    expect(query(world, [Position, Rotation, Scale, WorldMatrix])).toEqual([eid])
  })

  it('starts from a bare Position component', () => {
    const { world, update, matrix, Position } = createScene()
    const eid = addEntity(world, Position)
    Position.y[eid] = 2
    update()
    expectClose(matrix(eid), mat4.fromTranslation([], [0, 2, 0]), 0)
  })

  it('reads back each world part that was set under a skewed parent', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ parent: spawn(SKEWED) })
    api.setWorldPosition(world, eid, [3, 1, 2])
    api.setWorldRotation(world, eid, turn([1, 0, 1], 2))
    api.setWorldScale(world, eid, [1, 2, -3])
    expectClose(api.getWorldPosition([], world, eid), [3, 1, 2], tolerance)
    expectRotation(api.getWorldRotation([], world, eid), turn([1, 0, 1], 2), tolerance)
    expectClose(api.getWorldScale([], world, eid), [1, 2, -3], tolerance)
  })

  it('gives world parts that rebuild the matrix under a mirror', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ ...SKEWED, parent: spawn({ ...SKEWED, scale: [2, 2, -2] }) })
    const parts = {
      position: api.getWorldPosition([], world, eid),
      rotation: api.getWorldRotation([], world, eid),
      scale: api.getWorldScale([], world, eid),
    }
    expectClose(toMatrix(parts), api.getWorldMatrix([], world, eid), tolerance)
  })

  it('sets a world matrix, and reports shear', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ parent: spawn({ ...SKEWED, scale: [2, 2, 2] }) })
    expect(api.setWorldMatrix(world, eid, toMatrix(SKEWED))).toBe(true)
    expectClose(api.getWorldMatrix([], world, eid), toMatrix(SKEWED), tolerance)
    expect(api.setWorldMatrix(world, eid, mat4.multiply([], toMatrix(SKEWED), toMatrix(SKEWED)))).toBe(false)
  })

  it('converts points, vectors and directions between every pair of spaces', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ ...SKEWED, parent: spawn(SKEWED) })
    const one = toMatrix(SKEWED)
    const toWorld = { local: mat4.multiply([], one, one), parent: one, world: mat4.create() }
    for (const from in toWorld) {
      for (const to in toWorld) {
        const m = mat4.multiply([], mat4.invert([], toWorld[to]), toWorld[from])
        const point = vec3.transformMat4([], [1, 2, 3], m)
        const vector = vec3.subtract([], point, m.slice(12))
        expectClose(api.convertPoint([], world, eid, [1, 2, 3], from, to), point, tolerance)
        expectClose(api.convertVector([], world, eid, [1, 2, 3], from, to), vector, tolerance)
        expectClose(api.convertDirection([], world, eid, [1, 2, 3], from, to), unit(vector), tolerance)
      }
    }
  })

  it('rotates about a world line under a turned parent, and the line stays fixed', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ parent: spawn({ rotation: turn(Z, QUARTER) }), position: [2, 0, 0] })
    api.rotateAboutLine(world, eid, Y, X, QUARTER, 'world')
    expectClose(api.getWorldPosition([], world, eid), [0, 1, 1], tolerance)
  })

  it.each(['local', 'parent', 'world'])('rotates about a %s line under a mirror', (space) => {
    const { world, spawn } = createScene()
    const mirror = { ...SKEWED, scale: [2, -2, 2] }
    const eid = spawn({ ...mirror, parent: spawn(mirror) })
    const motion = mat4.fromTranslation([], [1, 0, 2])
    mat4.translate(motion, mat4.rotate(motion, motion, 0.8, [1, 1, 0]), [-1, 0, -2])
    const factors = [toMatrix(mirror), toMatrix(mirror)]
    factors.splice({ world: 0, parent: 1, local: 2 }[space], 0, motion)
    api.rotateAboutLine(world, eid, [1, 0, 2], [3, 3, 0], 0.8, space)
    expectClose(
      api.getWorldMatrix([], world, eid),
      factors.reduce((a, b) => mat4.multiply([], a, b)),
      4 * tolerance,
    )
  })

  it('keeps length 1 through 10,000 turns about its own axes', () => {
    const { world, spawn, Rotation } = createScene()
    const eid = spawn()
    for (let i = 0; i < 10_000; i++)
      api.rotateAboutLine(world, eid, [0, 0, 0], [X, Y, Z][i % 3], 0.1, 'local')
    expectClose([Math.hypot(Rotation.x[eid], Rotation.y[eid], Rotation.z[eid], Rotation.w[eid])], [1], 1e-6)
  })

  it('faces a point under any parent, even straight up', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ parent: spawn(SKEWED), scale: [1, 1, -1] })
    for (const target of [
      [4, 4, 4],
      [1, 5, 3],
    ]) {
      api.lookAt(world, eid, target)
      const front = api.convertDirection([], world, eid, [0, 0, -1], 'local', 'world')
      expectClose(front, unit(vec3.subtract([], target, SKEWED.position)), tolerance)
    }
  })

  it('keeps its rotation when told to face its own position', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ ...SKEWED, position: [0.1, 0.2, 0.3], parent: spawn(SKEWED) })
    api.lookAt(world, eid, api.getWorldPosition([], world, eid))
    expectRotation(api.getRotation([], world, eid), SKEWED.rotation, tolerance)
  })

  it('refuses bad input and changes nothing', () => {
    const { world, spawn, refuses, Position } = createScene()
    const eid = spawn({ parent: spawn({ scale: [0, 1, 1] }) })
    const bare = addEntity(world)
    refuses(() => api.addTransform(world, bare, { position: X, scale: [1, Number.NaN, 1] }), /`scale`/)
    refuses(() => api.addTransform(world, bare, { rotation: [0, 0, 0, 0] }), /`rotation`.*non-zero/)
    expect(hasComponent(world, bare, Position)).toBe(false)
    refuses(() => api.setPosition(world, eid, [1]), /`position`/)
    refuses(() => api.setPosition(world, eid, [1, '2', 3]), /`position`/)
    refuses(() => api.setPosition(world, bare, X), /has no transform/)
    refuses(() => api.getWorldMatrix([], world, 77), /77 does not exist/)
    refuses(() => api.getWorldMatrix([], world, 1.5), /1.5 does not exist/)
    refuses(() => api.setWorldPosition(world, eid, X), /scale of zero/)
    refuses(() => api.rotateAboutLine(world, eid, X, [0, 0, 0], 1), /`direction`/)
    refuses(() => api.rotateAboutLine(world, eid, X, Y, Infinity), /`angle`/)
    refuses(() => api.rotate(world, eid, IDENTITY, 'global'), /`space`.*'global'/)
    if (Position.x instanceof Float32Array)
      refuses(() => api.setPosition(world, eid, [1e39, 0, 0]), /range of f32/)
  })
})
