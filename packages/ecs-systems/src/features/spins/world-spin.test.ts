import { addComponent, addEntity, removeComponent } from 'bitecs'
import { addJoint, addSpin, addTransform, getRotation, getWorldRotation, setParent } from 'bitecs-transform'
import { mat3, quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { createRandom, expectRotation, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const START = turn([1, 2, 3], 1)

describeSetups('spins in world axes', (createScene, tolerance) => {
  it('use the orientation that each parent had before the step, in any order of ids and under any mirror', () => {
    const { world, update, Rotation, FollowPosition } = createScene()
    const random = createRandom(3)
    const ids = Array.from({ length: 150 }, () => addEntity(world))
    const nodes = []
    for (let i = 0; i < 150; i++) {
      const [eid, parent] = [ids[(i * 77) % 150], nodes[i >> 1]]
      const [rotation, velocity, follows] = [random.rotation(), random.vector(), i % 11 === 5]
      const signs = [1, 2, 4].map((bit) => (i & bit ? -1 : 1))
      addTransform(world, eid, {
        parent: parent?.eid,
        rotation,
        scale: signs.map((sign, k) => sign * (k + 1)),
      })
      if (follows) addComponent(world, eid, FollowPosition)
      if (i % 4) addSpin(world, eid, velocity, 'world')
      else for (const axis of 'xyzw') Rotation[axis][eid] *= 3
      const above = parent && !follows ? parent.basis : mat3.identity([])
      const own = mat3.fromQuat([], rotation).map((x, k) => x * signs[Math.floor(k / 3)])
      nodes.push({ eid, rotation, velocity, above, spins: i % 4, basis: mat3.multiply([], above, own) })
    }
    update(0.7)
    for (const { eid, rotation, velocity, above, spins } of nodes) {
      const axis = vec3.transformMat3([], velocity, mat3.transpose([], above))
      const by = turn(axis, spins ? 0.7 * vec3.length(velocity) * mat3.determinant(above) : 0)
      expectRotation(getRotation([], world, eid), quat.multiply([], by, rotation), tolerance)
    }
  })

  it('follow a new parent, a new `FollowPosition` and a write to `space`', () => {
    const { world, spawn, update, Spin, FollowPosition } = createScene()
    const eid = spawn({ parent: spawn({ rotation: turn(X, 2) }) })
    const other = spawn({ parent: spawn({ rotation: START }) })
    function expectWorldTurn(spinner) {
      const before = getWorldRotation([], world, spinner)
      update(0.5)
      expectRotation(getWorldRotation([], world, spinner), quat.multiply([], turn(Y, 0.5), before), tolerance)
    }
    addSpin(world, eid, Y, 'world')
    addSpin(world, other, Y)
    expectWorldTurn(eid)
    Spin.space[other] = 2
    expectWorldTurn(other)
    removeComponent(world, other, Spin)
    setParent(world, eid, other)
    expectWorldTurn(eid)
    addComponent(world, eid, FollowPosition)
    expectWorldTurn(eid)
  })

  it("see a value that was just written to an ancestor's joint", () => {
    const { world, spawn, update, Joint } = createScene()
    const hinge = spawn()
    const eid = spawn({ parent: spawn({ parent: hinge }) })
    addJoint(world, hinge, { axis: X })
    addSpin(world, eid, Z, 'world')
    Joint.value[hinge] = QUARTER
    update(0.5)
    expectRotation(getRotation([], world, eid), turn(Y, 0.5), tolerance)
  })

  it('are exact for a long step', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn({ parent: spawn({ rotation: START }) })
    addSpin(world, eid, [1, -2, 2], 'world')
    update(1e4)
    expectRotation(
      getWorldRotation([], world, eid),
      quat.multiply([], turn([1, -2, 2], 3e4), START),
      tolerance,
    )
  })

  it.each([1, 1e-5])(
    'wait at a speed of %d while an ancestor is NaN, and their neighbours go on',
    (speed) => {
      const { world, spawn, update, Rotation } = createScene()
      const root = spawn()
      const [eid, neighbour] = [spawn({ parent: spawn({ parent: root }) }), spawn({ parent: spawn() })]
      for (const spinner of [eid, neighbour]) addSpin(world, spinner, [0, 0, speed], 'world')
      Rotation.x[root] = Number.NaN
      update(1)
      Rotation.x[root] = 0
      update(1)
      expect(Rotation.z[eid] / Math.sin(speed / 2)).toBeCloseTo(1, 5)
      expect(Rotation.z[neighbour] / Math.sin(speed)).toBeCloseTo(1, 5)
    },
  )
})
