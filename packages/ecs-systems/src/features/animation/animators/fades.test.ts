import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { createClip, getRotation, getSnapshotComponents, playClip, stopClip } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { createRandom, expectClose, expectRotation, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const DEGREE = Math.PI / 180
const slide = (node, axis) => ({
  node,
  path: 'translation',
  times: [0, 9],
  values: [0, 0, 0, ...axis.map((x) => 9 * x)],
})
/** One turn a second about `axis`, after `first`. */
const whirl = (axis, first = 0) => ({
  node: 0,
  path: 'rotation',
  times: [0, 0.25, 0.5, 0.75, 1],
  values: [0, 1, 2, 3, 4].flatMap((i) => turn(axis, first + (i * Math.PI) / 2)),
})
const still = (q) => ({ node: 0, path: 'rotation', times: [0], values: q })
const apart = (a, b) => 2 * Math.acos(Math.min(1, Math.abs(a.reduce((sum, x, i) => sum + x * b[i], 0))))

describeSetups('cross-fades', (createScene, tolerance) => {
  function reload(scene, clips) {
    const saved = createSnapshotSerializer(
      scene.world,
      getSnapshotComponents(scene.world),
      new ArrayBuffer(1 << 16),
    )()
    const loaded = createScene()
    for (const channels of clips) createClip(loaded.world, { channels })
    return {
      ...loaded,
      ids: createSnapshotDeserializer(loaded.world, getSnapshotComponents(loaded.world))(saved),
    }
  }

  it('runs both clips whatever their node lists, also after a load', () => {
    const scene = createScene()
    const { world, spawn, update } = scene
    const [root, left, both, right] = [spawn(), spawn({ position: Z }), spawn(), spawn({ position: Z })]
    const [first, second] = [
      [slide(0, X), slide(1, X)],
      [slide(0, Y), slide(2, Y)],
    ]
    playClip(world, root, createClip(world, { nodes: [left, both], channels: first }))
    update(1)
    playClip(world, root, createClip(world, { nodes: [both, root, right], channels: second }), { fade: 4 })
    update(0.5)
    const loaded = reload(scene, [first, second])
    for (const { world, update, place, ids } of [scene, loaded]) {
      const places = () => [left, both, right].flatMap((eid) => place(ids?.get(eid) ?? eid))
      update(0.5)
      expectClose(places(), [1.5, 0, 0.25, 1.5, 0.25, 0, 0, 0.25, 0.75], tolerance)
      update(4)
      expectClose(places(), [0, 0, 1, 0, 5, 0, 0, 5, 0], tolerance)
      stopClip(world, ids?.get(root) ?? root)
      update()
      expectClose(places(), [0, 0, 1, 0, 0, 0, 0, 0, 1], tolerance)
    }
  })

  it('keeps to its side when a spin attack passes 180° from idle, also after a load', () => {
    let scene = createScene()
    let hips = scene.spawn()
    const clips = [[whirl(Y)], [still(turn(Y, 0))]]
    const [attack, idle] = clips.map((channels) => createClip(scene.world, { nodes: [hips], channels }))
    playClip(scene.world, hips, attack)
    scene.update(0.35)
    playClip(scene.world, hips, idle, { fade: 0.3 })
    for (let frame = 1; frame <= 18; frame++) {
      scene.update(1 / 60)
      const angle = (1 - frame / 18) * (126 + 6 * frame) * DEGREE
      expectRotation(getRotation([], scene.world, hips), turn(Y, angle), tolerance)
      if (frame % 3 !== 0) continue
      scene = reload(scene, clips)
      hips = scene.ids.get(hips)
    }
  })

  it.each([7, 50, 130])('keeps to its side in steps of %i°, and goes on alike after any load', (degrees) => {
    const scene = createScene()
    const hips = scene.spawn()
    const clips = [[whirl(Y)], [still(turn(Y, 0))]]
    const [attack, idle] = clips.map((channels) => createClip(scene.world, { nodes: [hips], channels }))
    playClip(scene.world, hips, attack)
    playClip(scene.world, hips, idle, { fade: 2 })
    for (let angle = degrees; angle < 360; angle += degrees) {
      const loaded = reload(scene, clips)
      for (const { update } of [scene, loaded]) update(degrees / 360)
      const found = getRotation([], scene.world, hips)
      expectRotation(getRotation([], loaded.world, loaded.ids.get(hips)), found, tolerance)
      if (angle < 270) expectRotation(found, turn(Y, (1 - angle / 720) * angle * DEGREE), tolerance)
    }
  })

  it('never pops, however long two spinning clips are blended', () => {
    const random = createRandom(3)
    const { world, spawn, update } = createScene()
    for (let round = 0; round < 20; round++) {
      const hips = spawn()
      const axis = random.vector()
      const axes = [axis, round % 2 ? random.vector() : axis.map((x) => 0.01 - x)]
      const clips = axes.map((about) =>
        createClip(world, { nodes: [hips], channels: [whirl(about, random.between(0, 6))] }),
      )
      playClip(world, hips, clips[0])
      playClip(world, hips, clips[1], { fade: 2 })
      for (let frame = 0; frame < 125; frame++) {
        const before = getRotation([], world, hips)
        update(1 / 60)
        // Each clip turns 6° a frame. At 270° apart, slerp magnifies their difference by up to √2.
        expect(apart(before, getRotation([], world, hips))).toBeLessThan((6 + 12 * Math.SQRT2 + 2.5) * DEGREE)
      }
    }
  })
})
