import { addComponent, addEntity, addPrefab } from 'bitecs'
import { array, f32, ref, str } from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import { buildBusyScene, CLIPS } from './busy-scene.js'

/** One component of each kind that a user may save. */
export function createOwnComponents() {
  return {
    Health: { now: new Int16Array(500), regain: f32([]) },
    Bag: { owner: ref([]), label: str([]), items: array(ref), grid: array(array(f32)) },
    Notes: [],
    Enemy: {},
  }
}

/** `scene-1.bin` was made from this, so it must not change. Returns the chest and the prefab. */
export function addBelongings(world, { Health, Bag, Notes, Enemy }, owner) {
  const chest = addEntity(world)
  for (const component of [Health, Bag, Notes, Enemy]) addComponent(world, chest, component)
  Health.now[chest] = -7
  Health.regain[chest] = 0.1
  Bag.owner[chest] = owner
  Bag.label[chest] = 'Truhe 🗝 \ud800'
  Bag.items[chest] = [chest, 0, owner]
  Bag.grid[chest] = [[1, 2], [], [3]]
  Notes[chest] = { open: true, seen: [null, 'a', 2.5] }
  const prefab = addPrefab(world)
  api.addTransform(world, prefab, { position: [7, 8, 9] })
  api.addSpin(world, prefab, [0, 0, 1])
  return { chest, prefab }
}

const STRIDE = {
  channels: [
    { node: 0, path: 'translation', times: [0, 1], values: [0, 1, 0, 0, 1, 2] },
    { node: 1, path: 'weights', times: [0, 1], values: [0, 1, 1, 0] },
  ],
}

export function createClips(world, nodes) {
  return [...CLIPS, STRIDE].map((clip) => api.createClip(world, { ...clip, nodes }))
}

/** The busy scene, with the features that `getSnapshotComponents` leaves out. */
export function buildFullScene(world) {
  const ids = buildBusyScene(world)
  function spawn(position, parent) {
    ids.push(addEntity(world))
    api.addTransform(world, ids.at(-1), { position, parent })
    return ids.at(-1)
  }
  const hero = spawn([3, 0, 0])
  const hips = spawn([0, 1, 0], hero)
  const arm = spawn([0, 1, 0], hips)
  const [sway, hop, stride] = createClips(world, [hips, arm])
  api.playBlend(world, hero, [stride, sway], { weights: [2, 1], sync: true, rootMotion: hips })
  api.playClip(world, hero, hop, { layer: api.addLayer(world, hero, { mask: [arm], weight: 0.5 }), fade: 2 })
  api.addSpin(world, spawn([0, 0, 1]), [0, 1e-4, 2e-4])
  api.tweenTo(
    world,
    spawn([0, 2, 0]),
    { position: [1, 2, 3], rotation: [0, 1, 0, 1], scale: [2, 2, 2] },
    { duration: 0.7, repeat: Infinity, yoyo: true },
  )

  for (const drive of ['track', 'move']) {
    const base = spawn([0, 0, 0])
    const joints = [spawn([0, 0, 0], base)]
    joints.push(spawn([1, 0, 0], joints[0]))
    for (const [i, joint] of joints.entries()) {
      api.addJoint(world, joint, { point: [i, 0, 0], axis: [0, 0, 1], value: 0.5 })
      api.setAccelerationLimit(world, joint, 1)
    }
    const tip = spawn([1, 0, 0], joints[1])
    if (drive === 'move') api.moveJoints(world, joints, [2, -1])
    else
      api.addIkTarget(world, tip, {
        base,
        target: ids[0],
        rotationWeight: 0,
        speedLimits: true,
        posture: [0, 1],
      })
  }
  return ids
}
