/**
 * Seeded scenes that between them run every kernel. Their input is made by plain arithmetic, because
 * `Math.sin` may differ between engines.
 */

import { addComponent, addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { createSequence } from './seeded-random.js'
import { poseTweens } from './seeded-tweens.js'

/** What the scenes are built with. `count` entities make a scene, and `fade` is in seconds. */
export function createKit(world, { count, fade }) {
  const next = createSequence(1)
  const random = (size = 1) => size * (2 * next() - 1)
  const vector = (size, length = 3) => Array.from({ length }, () => random(size))
  /** Trees of six, of which some entities are stretched, some mirrored, and some older than their parent. */
  function spawnTrees() {
    const ids = Array.from({ length: count }, () => addEntity(world))
    for (let i = 0; i + 1 < count; i += 18) ids.splice(i, 2, ids[i + 1], ids[i])
    for (const [i, eid] of ids.entries()) {
      api.addTransform(world, eid, {
        parent: i % 6 ? ids[i - 1 - (i % 6 > 3)] : null,
        position: vector(1),
        rotation: vector(1, 4),
        scale: i % 5 ? [1, 1, 1] : [i % 10 ? 1.1 : -1, 0.9, 1 + random(0.2)],
      })
    }
    return ids
  }
  return { world, count, fade, random, vector, spawnTrees, skins: [] }
}

/** Raw numbers, written straight into the columns. */
function spinsJointsAndTweens({ world, count, random }) {
  const { Position, Rotation, Scale, Parent, Spin, Joint, Slerp } = api.getTransformComponents(world)
  const fill = (eid, component, keys, size = 1) => {
    for (const key of keys.split(' ')) component[key][eid] = random(size)
  }
  for (let i = 0; i < count; i++) {
    const eid = addEntity(world)
    api.addTransform(world, eid)
    addComponent(world, eid, [Spin, Joint, Slerp][eid % 3])
    for (const component of [Position, Rotation, Scale])
      fill(eid, component, Object.keys(component).join(' '))
    if (eid % 5 !== 0) Parent.eid[eid] = eid + 1
    fill(eid, Spin, 'x y z', eid % 7 ? 3 : 300)
    Spin.space[eid] = eid % 2
    fill(eid, Joint, 'velocity pointX pointY axisX axisY restX restRotationX', 2)
    fill(eid, Slerp, 'x y z w turnX turnY turnZ')
    Slerp.duration[eid] = 3
    Slerp.easing[eid] = eid % 5
  }
}

function worldSpins({ world, vector, spawnTrees }) {
  for (const eid of spawnTrees()) api.addSpin(world, eid, vector(2), eid % 4 ? 'world' : 'local')
}

function chains({ world, random, vector, spawnTrees }, axes) {
  for (const eid of spawnTrees()) {
    const shared = vector(1)
    const steps = Array.from({ length: 1 + (eid % 4) }, () => ({
      point: axes === 'semitangential' ? shared : vector(eid % 3),
      axis: vector(1),
      angle: random(),
      velocity: random(axes === 'semitangential' ? 0.5 : 5),
    }))
    api.addRotationChain(world, eid, { axes, steps })
  }
}

/** Roots and children alike look at one target, or spin. Returns those that look. */
function lookAts({ world, vector, spawnTrees }, options) {
  const target = addEntity(world)
  api.addTransform(world, target, { position: [15, 4, 0] })
  api.addJoint(world, target, { axis: [0.1, 1, 0], velocity: 1 })
  return spawnTrees().filter((eid) => {
    const axes = eid % 3 ? {} : { forward: [0, 0, 1], up: [0.2, 1, 0] }
    if (eid % 4) api.addLookAt(world, eid, target, { ...axes, ...options })
    else api.addSpin(world, eid, vector(0.3))
    return eid % 4
  })
}

function limit({ world, random, vector }, eid) {
  const range = { maxSwing: 0.7 + random(0.3), minTwist: random(0.2) - 0.3, maxTwist: 0.5 }
  api.addSwingTwistLimit(world, eid, { axis: vector(1), ...range })
}

function limitedSpins(kit) {
  for (const eid of kit.spawnTrees()) {
    api.addSpin(kit.world, eid, kit.vector(1))
    limit(kit, eid)
  }
}

/** A clip for one tree, which only scales the root. Half of its channels have key times of their own. */
function createSeededClip({ world, random, vector }, interpolationOf) {
  const channels = Array.from({ length: 18 }, (_, i) => {
    const path = ['translation', 'rotation', 'scale'][i % 3]
    const interpolation = interpolationOf(i)
    const length = i % 2 ? 5 : 3 + (i % 7)
    const times = Array.from({ length }, (_, key) => (key + (i % 2 ? 0 : 0.3 + random(0.3))) / length)
    const values = times.flatMap(() => {
      const value = path === 'rotation' ? [...vector(0.5), 1] : vector(0.2).map((x) => x + (path === 'scale'))
      if (interpolation !== 'CUBICSPLINE') return value
      return [...vector(1, value.length), ...value, ...vector(1, value.length)]
    })
    return { node: Math.floor(i / 3), path, interpolation, times, values }
  })
  return api.createClip(world, { channels: channels.slice(2) })
}

/** Plays the clips on each tree as it spins, the second fading in. Returns the trees. */
function play({ world, fade, random, vector, spawnTrees }, ...clips) {
  const ids = spawnTrees()
  const trees = Array.from({ length: Math.floor(ids.length / 6) }, (_, i) => ids.slice(6 * i, 6 * i + 6))
  for (const nodes of trees) {
    api.addSpin(world, nodes[0], vector(1))
    for (const [i, clip] of clips.entries()) {
      const options = { time: 0.4 + random(0.4), speed: random(2), fade: i * fade * (1 + random(0.5)) }
      api.playClip(world, nodes[0], api.bindClip(world, clip, nodes), options)
    }
  }
  return trees
}

const clips = (kit, interpolation) =>
  play(
    kit,
    createSeededClip(kit, () => interpolation),
  )

function fades(kit) {
  const mixed = (i) => ['LINEAR', 'STEP', 'LINEAR', 'CUBICSPLINE'][i % 4]
  play(
    kit,
    createSeededClip(kit, () => 'LINEAR'),
    createSeededClip(kit, mixed),
  )
}

/** A blend, a masked layer that fades from one clip to another, and an additive layer. */
function layers(kit) {
  const { world, fade, random } = kit
  const sources = ['LINEAR', 'CUBICSPLINE', 'LINEAR'].map((kind) => createSeededClip(kit, () => kind))
  for (const [i, nodes] of play(kit).entries()) {
    const [root] = nodes
    const [first, second, third] = sources.map((clip) => api.bindClip(world, clip, nodes))
    const weights = [1 + random(), 1 + random(), i % 3]
    api.playBlend(world, root, [first, second, third], { weights, sync: i % 2 === 0, speed: random(2) })
    const layer = api.addLayer(world, root, { mask: [nodes[2]], weight: 0.6 + random(0.5) })
    api.playClip(world, root, first, { layer, time: 0.3 })
    api.playClip(world, root, second, { layer, fade: fade * (1 + random(0.5)) })
    api.playClip(world, root, third, {
      layer: api.addLayer(world, root, { additive: true, weight: 1 + random() }),
    })
  }
}

function palettes(kit) {
  for (const bones of clips(kit, 'LINEAR')) {
    const inverseBinds = bones.flatMap(() => [0, 0, 0, 1].flatMap((w) => [...kit.vector(1), w]))
    kit.skins.push(api.createSkin(kit.world, bones, inverseBinds))
  }
}

export const SEEDED_SCENES = {
  'spins, joints and tweens': spinsJointsAndTweens,
  'moves, turns and pulses by tweenTo': poseTweens,
  'spins in world axes': worldSpins,
  'fixed chains': (kit) => chains(kit, 'fixed'),
  'follower chains': (kit) => chains(kit, 'follower'),
  'semitangential chains': (kit) => chains(kit, 'semitangential'),
  'look-ats': lookAts,
  'look-ats with a turn rate': (kit) => lookAts(kit, { maxTurnRate: 0.8 }),
  'upright look-ats': (kit) => lookAts(kit, { upright: true }),
  'limited spins': limitedSpins,
  'limited look-ats with a turn rate'(kit) {
    for (const eid of lookAts(kit, { maxTurnRate: 0.8 })) limit(kit, eid)
  },
  'LINEAR clips': (kit) => clips(kit, 'LINEAR'),
  'STEP clips': (kit) => clips(kit, 'STEP'),
  'CUBICSPLINE clips': (kit) => clips(kit, 'CUBICSPLINE'),
  fades,
  'layers and blends': layers,
  palettes,
}

const COUNT = 600

export function installSeededWorld(backend) {
  const world = createWorld()
  api.installTransforms(world, { capacity: COUNT + 1, backend })
  return world
}

/**
 * Builds a scene under a fixed step. The result runs it for 2.1 s, by when some fades have ended, and
 * returns the bits of its matrices and palettes, as simulated and as drawn.
 */
export function prepareSeededRun(world, scene) {
  const kit = createKit(world, { count: COUNT, fade: 2.5 })
  SEEDED_SCENES[scene](kit)
  const { WorldMatrix } = api.getTransformComponents(world)
  const loop = api.createFixedStep(world, { rate: 30 })
  return () => {
    for (let frame = 0; frame < 100; frame++) loop.advance(0.021)
    const written = kit.skins.flatMap((skin) =>
      [{}, { matrices: loop.matrices, relativeTo: skin.joints[1] }].map((options) =>
        api.writeSkinPalette(new Float32Array(16 * skin.joints.length), world, skin, options),
      ),
    )
    const bits = [WorldMatrix.data, loop.matrices, ...written].flatMap((numbers) =>
      Array.from(new Uint32Array(numbers.slice().buffer)),
    )
    return { backend: api.getBackend(world), bits }
  }
}

export function seededRun(scene, backend) {
  return prepareSeededRun(installSeededWorld(backend), scene)()
}
