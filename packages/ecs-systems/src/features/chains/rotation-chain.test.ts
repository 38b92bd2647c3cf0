import { removeEntity } from 'bitecs'
import {
  addRotationChain,
  addSpin,
  getChainLine,
  getTransformComponents,
  getWorldMatrix,
  getWorldPosition,
  setChainAngle,
  setChainVelocity,
  setParent,
  setPosition,
} from 'bitecs-transform'
import { mat3, mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, lineMatrix, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const STEPS = [
  { point: X, axis: Z, angle: 0.5 },
  { point: [0, 2, 1], axis: [1, 1, 0], angle: -1.2 },
  { axis: Y, angle: 2 },
]
const product = (matrices) => matrices.reduce((a, b) => mat4.multiply([], a, b))
const motions = (steps) => steps.map(({ point = [0, 0, 0], axis, angle }) => lineMatrix(point, axis, angle))

function lineOf(world, eid, step) {
  const line = [[], []]
  getChainLine(...line, world, eid, step)
  return line.flat()
}

describeSetups('rotation chains', (createScene, tolerance) => {
  it.each(['fixed', 'follower'])('applies %s steps to the rest pose, and follows changes', (axes) => {
    const { world, spawn, update, matrix } = createScene()
    const eid = spawn({ position: [1, 2, 3] })
    addRotationChain(world, eid, { axes, steps: STEPS.map((step) => ({ ...step, angle: 0 })) })
    setChainVelocity(world, eid, 0, 0.25)
    update(2)
    setChainAngle(world, eid, 1, -1.2)
    getTransformComponents(world).RotationChain.angles[eid][2] = 2
    const expected = product([
      ...(axes === 'fixed' ? motions(STEPS).reverse() : motions(STEPS)),
      mat4.fromTranslation([], [1, 2, 3]),
    ])
    expectClose(getWorldMatrix([], world, eid), expected, tolerance)
    update()
    expectClose(matrix(eid), expected, tolerance)
  })

  it('reads the current line of each step', () => {
    const { world, spawn } = createScene()
    const [fixed, follower, halfway] = [spawn(), spawn(), spawn()]
    addRotationChain(world, fixed, { axes: 'fixed', steps: STEPS })
    addRotationChain(world, follower, { axes: 'follower', steps: STEPS })
    addRotationChain(world, halfway, {
      axes: 'semitangential',
      steps: [{ axis: Z, angle: QUARTER }, { axis: X }],
    })
    const carrier = product(motions(STEPS.slice(0, 2)))
    expectClose(lineOf(world, fixed, 1), [0, 2, 1, ...unit([1, 1, 0])], tolerance)
    expectClose(lineOf(world, follower, 2), [...carrier.slice(12, 15), ...carrier.slice(4, 7)], tolerance)
    expectClose(lineOf(world, halfway, 1), [0, 0, 0, ...unit([1, 1, 0])], tolerance)
  })

  it("gives Argyris's semitangential matrix in either order, about the point where the lines meet", () => {
    const steps = [
      { point: [1, 2, 9], axis: Z, angle: QUARTER },
      { point: [1, -4, 3], axis: Y, angle: QUARTER },
    ]
    for (const order of [steps, steps.toReversed()]) {
      const { world, spawn, update, matrix } = createScene()
      const eid = spawn()
      addRotationChain(world, eid, { axes: 'semitangential', steps: order })
      update()
      expectClose(
        mat3.fromMat4([], matrix(eid)),
        [-1, 2, -2, -2, 1, 2, 2, 2, 1].map((x) => x / 3),
        tolerance,
      )
      expectClose(vec3.transformMat4([], [1, 2, 3], matrix(eid)), [1, 2, 3], tolerance)
    }
  })

  it('goes on the same after keepWorld, and stays where a setter puts it', () => {
    const { world, spawn, update, matrix } = createScene()
    const [moved, twin] = [spawn({ position: Y }), spawn({ position: Y })]
    for (const eid of [moved, twin])
      addRotationChain(world, eid, {
        axes: 'follower',
        steps: STEPS.map((step) => ({ ...step, velocity: 1 })),
      })
    setParent(world, moved, spawn({ position: Z, rotation: turn(X, 1), scale: [2, -2, 2] }), {
      keepWorld: true,
    })
    update(0.5)
    expectClose(matrix(moved), matrix(twin), tolerance)
    setPosition(world, twin, [4, 5, 6])
    update()
    expectClose(getWorldPosition([], world, twin), [4, 5, 6], tolerance)
  })

  it('leaves nothing to a reused id', () => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn()
    addRotationChain(world, eid, { axes: 'fixed', steps: STEPS })
    removeEntity(world, eid)
    spawn()
    update(1)
    expect(place(eid)).toEqual([0, 0, 0])
  })

  it('refuses bad input', () => {
    const { world, spawn, refuses } = createScene()
    const eid = spawn()
    refuses(() => addRotationChain(world, eid, { axes: 'semitangential', steps: STEPS }), /share a point/)
    refuses(() => addRotationChain(world, eid, { axes: 'fixed', steps: [] }), /`steps`/)
    refuses(
      () => addRotationChain(world, eid, { axes: 'fixed', steps: [{ axis: X }, { axis: [0, 0, 0] }] }),
      /steps\[1\].axis/,
    )
    refuses(() => addRotationChain(world, eid, { steps: STEPS }), /`axes`/)
    refuses(() => setChainAngle(world, eid, 0, 1), /has no rotation chain/)
    addRotationChain(world, eid, {
      axes: 'semitangential',
      steps: [{ axis: X, angle: Math.PI }, { axis: Y }],
    })
    refuses(() => setChainAngle(world, eid, 2, 1), /`step`/)
    refuses(() => setChainAngle(world, eid, 1, Math.PI), /no semitangential compound/)
    expect(getTransformComponents(world).RotationChain.angles[eid]).toEqual([Math.PI, 0])
    refuses(() => addSpin(world, eid, Z), /driven by RotationChain/)
  })
})
