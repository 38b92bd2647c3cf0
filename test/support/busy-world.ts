/** A world of several chunks in which every kernel has work. Two with the same seed are twins. */
import { addComponent, addEntity, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { createRandom } from './numbers.js'
import { createScene } from './scene.js'

const COUNT = 4500

/** By shape, the index of a node's parent. */
export const SHAPES = {
  'trees of 50': (i, random) => (i % 50 ? i - 1 - Math.floor(random.between(0, i % 50)) : -1),
  'one root': (i, random) =>
    (i % 20 ? i - 1 - Math.floor(random.between(0, i % 20)) : i && 0) - Number(i === 0),
  'level by level': (i) => Math.floor((i - 1) / 7),
  'any earlier parent': (i, random) => Math.floor(random.between(0, i)) - Number(i === 0),
  'one chain': (i) => i - 1,
}

export function createClip(world, random, bones) {
  const channels = Array.from({ length: bones }, (_, node) => [
    { node, path: 'rotation', times: [0, 0.3, 1], values: [0, 1, 2].flatMap(() => random.rotation()) },
    { node, path: 'translation', times: [0, 1], values: [...random.vector(), ...random.vector()] },
  ]).flat()
  return api.createClip(world, { channels })
}

export function createBusyWorld({ shape = 'trees of 50', shuffled = false, shared = false } = {}) {
  const scene = createScene({ capacity: COUNT + 1900, backend: 'simd', orphans: 'keep', shared })
  const { world } = scene
  const random = createRandom(7)
  const ids = Array.from({ length: COUNT }, () => addEntity(world))
  for (let i = 0; shuffled && i < COUNT; i += 3) {
    const other = Math.floor(random.between(0, COUNT))
    ;[ids[i], ids[other]] = [ids[other], ids[i]]
  }
  let lastJoint = 0
  const MOTIONS = [
    (eid) => api.addSpin(world, eid, random.vector(), random.pick(['local', 'parent', 'world'])),
    (eid) => api.addSpin(world, eid, [1e-3, 2e-4, 0]),
    (eid) => api.slerpTo(world, eid, random.rotation(), { duration: random.between(0.1, 3) }),
    (eid) => {
      const to = { position: random.vector(), rotation: random.rotation(), scale: random.between(0.99, 1.01) }
      api.tweenTo(world, eid, to, {
        duration: random.between(0.05, 0.5),
        repeat: 5,
        yoyo: random.chance(0.5),
      })
    },
    (eid) => {
      const mimics = lastJoint && random.chance(0.1)
      api.addJoint(world, eid, {
        axis: random.vector(),
        ...(mimics ? { mimic: { source: lastJoint } } : { velocity: 1 }),
      })
      lastJoint = eid
    },
    (eid) => addComponent(world, eid, random.chance(0.9) ? scene.Static : scene.FollowPosition),
  ]
  for (const [i, eid] of ids.entries()) {
    const scale = [random.chance(0.1) ? -1 : 1, 1, 1]
    const parent = ids[SHAPES[shape](i, random)] ?? null
    api.addTransform(world, eid, { parent, position: random.vector(), rotation: random.rotation(), scale })
    random.pick(MOTIONS)(eid)
  }

  const clips = [0, 1].map(() => createClip(world, random, 6))
  const actors = Array.from({ length: 300 }, () => {
    const bones = [scene.spawn()]
    for (let i = 1; i < 6; i++) bones.push(scene.spawn({ parent: bones[i - 1] }))
    return { root: bones[0], clips: clips.map((clip) => api.bindClip(world, clip, bones)) }
  })
  function play({ root, clips }) {
    const options = { time: random.between(0, 1), fade: random.between(0, 2) }
    if (random.chance(0.5)) api.playClip(world, root, random.pick(clips), options)
    else api.playBlend(world, root, clips, { ...options, weights: [0.3, 0.7] })
  }
  actors.forEach(play)

  return {
    ...scene,
    /** Some removals, new leaves, new parents, direct writes and cross-fades. */
    edit() {
      for (let i = 0; i < 20; i++) {
        const at = Math.floor(random.between(1, COUNT))
        removeEntity(world, ids[at])
        ids[at] = scene.spawn({ parent: ids[at - 1], position: random.vector() })
        scene.Parent.eid[ids[at]] = ids[Math.floor(random.between(0, at))]
        scene.Scale.y[random.pick(ids)] = random.between(0.99, 1.01)
        play(random.pick(actors))
      }
    },
  }
}

/** The names of the columns and lists in which two worlds differ by a bit. */
export function listDifferences(a, b) {
  const theirs = api.getTransformComponents(b.world)
  const bytes = (column) =>
    ArrayBuffer.isView(column)
      ? Buffer.from(column.buffer, column.byteOffset, column.byteLength)
      : Buffer.from(JSON.stringify(column.filter(Boolean)))
  return Object.entries(api.getTransformComponents(a.world)).flatMap(([name, component]) =>
    Object.keys(component)
      .filter((key) => !bytes(component[key]).equals(bytes(theirs[name][key])))
      .map((key) => `${name}.${key}`),
  )
}
