import { removeComponent, setComponent } from 'bitecs'
import { addRotationChain, getTransformComponents, setPosition } from 'bitecs-transform'
import { mat4, quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { createRandom, expectClose, lineMatrix, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { sceneOf } from '../../scene/state/scene.js'

const AXES = ['fixed', 'follower', 'semitangential']
const ORIGIN = [0, 0, 0]

function expectedMatrix({ axes, steps, position = ORIGIN }, seconds) {
  const angleOf = ({ angle = 0, velocity = 0 }) => angle + velocity * seconds
  const rest = mat4.fromTranslation([], position)
  if (axes === 'semitangential') {
    const compound = steps
      .map((step) => turn(step.axis, angleOf(step)))
      .reduce((a, b) => quat.normalize([], quat.add([], quat.multiply([], a, b), quat.multiply([], b, a))))
    const motion = mat4.fromRotationTranslationScaleOrigin(
      [],
      compound,
      ORIGIN,
      [1, 1, 1],
      steps[0].point ?? ORIGIN,
    )
    return mat4.multiply([], motion, rest)
  }
  const motions = steps.map((step) => lineMatrix(step.point ?? ORIGIN, step.axis, angleOf(step)))
  return [...(axes === 'fixed' ? motions.reverse() : motions), rest].reduce((a, b) => mat4.multiply([], a, b))
}

/** Neighbours differ in their axes and their number of steps, and some have no chain. */
function spawnCrowd({ world, spawn }, count) {
  const random = createRandom(count)
  return Array.from({ length: count }, (_, i) => {
    if (i % 7 === 0) spawn()
    const [axes, shared, position] = [AXES[i % 3], random.vector(0.5), random.vector(0.5)]
    const steps = Array.from({ length: 1 + (i % 5) }, () => {
      const [angle, velocity] = random.vector(4)
      return {
        point: axes === 'semitangential' ? shared : random.vector(0.5),
        axis: random.vector(),
        angle,
        velocity,
      }
    })
    const chain = { eid: spawn({ position }), axes, steps, position }
    addRotationChain(world, chain.eid, chain)
    return chain
  })
}

describeSetups('the chain kernel', (createScene, tolerance) => {
  function withChain(chain) {
    const scene = createScene()
    const eid = scene.spawn()
    addRotationChain(scene.world, eid, chain)
    scene.update()
    return { ...scene, eid, RotationChain: getTransformComponents(scene.world).RotationChain }
  }

  it('poses a mixed crowd, as its chains grow, shrink and go', () => {
    const scene = createScene()
    const { world, update, matrix } = scene
    const crowd = spawnCrowd(scene, 300)
    update()
    for (const [i, chain] of crowd.entries()) {
      if (i % 4 === 0) chain.steps = i % 8 ? [...chain.steps, ...chain.steps] : chain.steps.slice(-1)
      if (i % 4 === 0) addRotationChain(world, chain.eid, chain)
      if (i % 50 < 9) removeComponent(world, chain.eid, getTransformComponents(world).RotationChain)
    }
    update(0.25)
    for (const [i, chain] of crowd.entries())
      if (i % 50 >= 9) expectClose(matrix(chain.eid), expectedMatrix(chain, 0.25), tolerance)
  })

  it('keeps angles in double precision, in lists that a program may hold and write', () => {
    const { eid, update, matrix, RotationChain } = withChain({
      axes: 'fixed',
      steps: [{ point: X, axis: Z }],
    })
    const [angles, velocities] = [RotationChain.angles[eid], RotationChain.velocities[eid]]
    angles[0] = 1e8
    velocities[0] = 0.1
    update(0.5)
    expect(angles).toEqual([1e8 + 0.05])
    expectClose(matrix(eid), lineMatrix(X, Z, 1e8 + 0.05), tolerance)
  })

  it.each([
    ['axes', (axes, eid) => axes.fill(1, eid, eid + 1), { axes: 'follower' }],
    ['rest', (rest, eid) => rest[eid].splice(1, 1, 2), { position: [0, 2, 0] }],
    [
      'lines',
      (lines, eid) => lines[eid].splice(6, 6, 0, 0, 1, 1e-170, 0, 0),
      { last: { point: Z, axis: X } },
    ],
    ['lines', (lines, eid) => lines[eid].splice(9, 3, 5, 0, 0), { last: { axis: X } }],
  ])('takes in a direct write to `%s`, long after the column was taken', (name, write, changes) => {
    const steps = [
      { point: X, axis: Z, angle: 1 },
      { axis: Y, angle: 2 },
    ]
    const { eid, update, matrix, RotationChain } = withChain({ axes: 'fixed', steps })
    const column = RotationChain[name]
    update()
    write(column, eid)
    update()
    Object.assign(steps[1], changes.last)
    expectClose(matrix(eid), expectedMatrix({ axes: 'fixed', steps, ...changes }, 0), tolerance)
  })

  it('takes in a setter and `setComponent` after an update', () => {
    const { world, eid, update, matrix, RotationChain } = withChain({ axes: 'fixed', steps: [{ axis: Z }] })
    setPosition(world, eid, Y)
    update()
    expectClose(matrix(eid), mat4.fromTranslation([], Y), tolerance)
    setComponent(world, eid, RotationChain, { lines: [...Z, ...X], velocities: [1] })
    update(2)
    expectClose(matrix(eid), mat4.translate([], lineMatrix(Z, X, 2), Y), tolerance)
  })

  it.each([64, 65, 300])('poses a chain of %d steps', (length) => {
    const steps = Array.from({ length }, (_, i) => ({ axis: [X, Y, Z][i % 3], velocity: 0.1 * i }))
    const { eid, update, matrix } = withChain({ axes: 'follower', steps })
    update(1)
    expectClose(matrix(eid), expectedMatrix({ axes: 'follower', steps }, 1), tolerance)
  })

  it('stays accurate near a semitangential singularity, and keeps its pose on it', () => {
    const chain = {
      axes: 'semitangential',
      steps: [
        { axis: X, angle: Math.PI },
        { axis: Y, velocity: 1 },
      ],
    }
    const { eid, update, matrix, RotationChain } = withChain(chain)
    chain.steps[0].angle = RotationChain.angles[eid][0] = Math.PI - 2e-3
    update(Math.PI - 1e-3)
    const near = matrix(eid)
    expectClose(near, expectedMatrix(chain, Math.PI - 1e-3), tolerance)
    RotationChain.angles[eid].fill(Math.PI)
    update()
    expect(matrix(eid)).toEqual(near)
  })
})

it.each(['columns', 'records'])('poses chains when the memory has no room for their %s', (lacking) => {
  const scene = createScene({ backend: 'simd' })
  const { storage } = sceneOf(scene.world)
  if (lacking === 'records') getTransformComponents(scene.world)
  storage.used = storage.wasm.buffer.byteLength
  const crowd = spawnCrowd(scene, 40)
  scene.update(0.25)
  for (const chain of crowd) expectClose(scene.matrix(chain.eid), expectedMatrix(chain, 0.25), 5e-6)
})
