import { removeEntity } from 'bitecs'
import {
  createClip,
  createFixedStep,
  getPosition,
  getRootMotion,
  getRotation,
  playClip,
  stopClip,
} from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { reloadAll } from '#testing/reload-all.js'
import { describeSetups } from '#testing/scene.js'

const slide = (times, ...places) => ({ node: 0, path: 'translation', times, values: places.flat() })
const spin = (times, ...rotations) => ({ node: 0, path: 'rotation', times, values: rotations.flat() })
const WALK = [slide([0, 0.5, 1], [0, 1, 0], [0, 1.5, 1], [0, 1, 2])]
/** Each lap goes one ahead and turns left by a quarter, so four make a square. */
const CORNER = [slide([0, 1], [0, 1, 0], [0, 1, 1]), spin([0, 1], turn(Y, 0), turn(Y, QUARTER))]

describeSetups('root motion', (createScene, tolerance) => {
  const bound = 20 * tolerance

  function createWalker(transform = {}, armature = {}) {
    const scene = createScene()
    const { world, spawn } = scene
    const eid = spawn(transform)
    const hips = spawn({ parent: spawn({ parent: eid, ...armature }) })
    const play = (channels, options = {}) =>
      playClip(world, eid, createClip(world, { nodes: [hips], channels }), { rootMotion: hips, ...options })
    const run = (seconds, steps) => {
      for (let i = 0; i < steps; i++) scene.update(seconds / steps)
    }
    return { ...scene, eid, hips, play, run }
  }

  it.each(['armature', 'entity'])("takes this update's pose of an %s that the clip turns", (turned) => {
    const { world, spawn, update, place } = createScene()
    const entity = spawn()
    const armature = spawn({ parent: entity })
    const hips = spawn({ parent: armature })
    const channels = [...WALK, { ...spin([0, 0.5], turn(Y, 0), turn(Y, QUARTER)), node: 1 }]
    const clip = createClip(world, { nodes: [hips, { entity, armature }[turned]], channels })
    playClip(world, entity, clip, { rootMotion: hips })
    update(0.5)
    expectClose(place(entity), X, bound)
  })

  it.each([1, 2, 5, 7, 50])('walks the sides of a square in %i steps, and back', (steps) => {
    const { world, eid, hips, play, run, place } = createWalker()
    play(CORNER)
    run(2.5, steps)
    expectClose(place(eid), [1, 0, 0.5], bound)
    expectRotation(getRotation([], world, eid), turn(Y, 2.5 * QUARTER), bound)
    expectClose(getPosition([], world, hips), Y, bound)
    expectRotation(getRotation([], world, hips), turn(Y, 0), bound)
    play(CORNER, { time: 0.5, speed: -1 })
    run(3.5, steps)
    expectClose(place(eid), X, bound)
  })

  it.each([
    [[2, 2, 2], 0.01],
    [[-1, 1, 1], 0.01],
    [[1, -3, 1], -0.01],
    [[-2, 1, -2], 1],
  ])('leaves the node where the clip puts it, with a scale of %j over an armature at %f', (scale, size) => {
    const armature = { position: [0.2, 0, 0.1], rotation: turn(X, -QUARTER), scale: [size, size, size] }
    const lean = turn([1, 2, 3], 1)
    const channels = [
      slide([0, 1], vec3.scale([], [0.3, 0.2, 1], 1 / size), vec3.scale([], [1, -2, 1.2], 1 / size)),
      spin([0, 1], lean, quat.multiply([], turn([0.2, 0.1, 1], 2), lean)),
    ]
    const transform = { position: [1, 2, 3], rotation: turn([1, 1, 0], 0.5), scale }
    const [moved, plain] = [createWalker(transform, armature), createWalker(transform, armature)]
    moved.play(channels)
    plain.play(channels, { rootMotion: undefined })
    for (const walker of [moved, plain]) walker.run(0.9, 3)
    expectClose(moved.matrix(moved.hips), plain.matrix(plain.hips), bound)
    const toModel = mat4.invert([], moved.matrix(moved.eid))
    const [x, , z] = vec3.transformMat4([], moved.place(moved.hips), toModel)
    expectClose([x, z], [0.5, -0.1], bound)
  })

  it.each([1, 3, 40])('covers the integral of a fade in %i steps, across a save and load', (steps) => {
    const { world, eid, hips, play, run } = createWalker()
    const dash = [slide([0, 0.3, 1], [0, 1, 0], [3, 1, 0], [3, 1, 0])]
    play(WALK)
    play(dash, { fade: 1 })
    run(0.2, steps)
    const loaded = createScene()
    loaded.spawn()
    const ids = reloadAll(world, loaded.world)
    for (const channels of [WALK, dash]) createClip(loaded.world, { channels })
    for (let i = 0; i < steps; i++) loaded.update(1.3 / steps)
    // 10 m/s for 0.3 s under a share of t, and once more in full; 2 m/s under a share of 1 − t.
    expectClose(loaded.place(ids.get(eid)), [5 * 0.3 ** 2 + 3, 0, 1], bound)
    expectClose(getPosition([], loaded.world, ids.get(hips)), Y, bound)
  })

  it('fades a turn out along its integral, and keeps the node facing ahead over the seam', () => {
    const { world, eid, hips, play, update } = createWalker()
    play([spin([0, 0.5, 1], turn(Y, 0), turn(Y, 2), turn(Y, 4))])
    play([spin([0], turn(Y, 0))], { fade: 1.5, rootMotion: undefined })
    for (let i = 0; i < 8; i++) {
      update(0.25)
      expectRotation(getRotation([], world, hips), turn(Y, 0), bound)
    }
    expectRotation(getRotation([], world, eid), turn(Y, 3), bound)
  })

  it('goes on from the pose that a fade had reached', () => {
    const { world, hips, play, update } = createWalker()
    play(WALK)
    play(CORNER, { fade: 1 })
    update(0.5)
    play(WALK, { fade: 1 })
    update(0.5)
    expectClose(getPosition([], world, hips), [0, (1.25 + 1.5) / 2, 0], bound)
  })

  it('is there to be read, with applyRootMotion off, until the next update', () => {
    const { world, eid, play, update, place } = createWalker({ rotation: turn(Y, QUARTER), scale: [2, 2, 2] })
    const [shift, rotation] = [[], []]
    play(CORNER, { applyRootMotion: false })
    update(0.5)
    stopClip(world, eid)
    getRootMotion(shift, rotation, world, eid)
    expectClose([...shift, ...rotation, ...place(eid)], [...X, ...turn(Y, QUARTER / 2), 0, 0, 0], bound)
    update(0.5)
    getRootMotion(shift, rotation, world, eid)
    expectClose([...shift, ...rotation], [0, 0, 0, 0, 0, 0, 1], 0)
  })

  it('is drawn smoothly over the seam under a fixed step', () => {
    const { world, hips, play } = createWalker()
    play(WALK)
    const loop = createFixedStep(world, { rate: 8 })
    loop.advance(0.125)
    for (let frame = 1; frame < 50; frame++) {
      loop.advance(1 / 32)
      const time = frame / 32
      const drawn = loop.matrices.subarray(16 * hips + 12, 16 * hips + 15)
      expectClose(drawn, [0, 1.5 - Math.abs((time % 1) - 0.5), 2 * time], bound, `frame ${frame}`)
    }
  })

  it('goes on in a loaded world that gets its clip late, and after a scale of 0', () => {
    const { world, eid, hips, play, Parent } = createWalker()
    play(WALK)
    const loaded = createScene()
    const ids = reloadAll(world, loaded.world)
    loaded.update(1)
    createClip(loaded.world, { channels: WALK })
    for (const scale of [0, 1]) {
      loaded.Scale.x[ids.get(Parent.eid[hips])] = scale
      loaded.update(0.25)
    }
    expectClose(loaded.place(ids.get(eid)), [0, 0, 0.5], bound)
  })

  it('ends with its node, and leaves the next owner of the id alone', () => {
    const { world, eid, hips, play, update, spawn, place } = createWalker()
    play(WALK)
    update(0.25)
    removeEntity(world, hips)
    const next = spawn({ position: Z })
    update(0.25)
    expectClose([...place(eid), ...place(next)], [0, 0, 0.5, ...Z], bound)
  })
})
