import { addEntity, hasComponent, removeComponent, removeEntity } from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { createRandom, expectClose, expectRotation, turn, Z } from '#testing/numbers.js'
import { runProbe } from '#testing/run-probe.js'
import { describeSetups } from '#testing/scene.js'

const { addLayer, isPlaying, playBlend, playClip, setBlendWeights, setLayerWeight, stopClip } = api
const PROPERTIES = { translation: 'position', rotation: 'quaternion', scale: 'scale' }

/** Channels for most parts of `count` nodes, in numbers that three.js stores without loss. */
function randomChannels(random, count, duration) {
  const times = [0, duration / 4, duration]
  return Array.from({ length: count }).flatMap((_, node) =>
    Object.keys(PROPERTIES)
      .filter(() => random.chance(0.8))
      .map((path) => {
        const values = times.flatMap(() => [...(path === 'rotation' ? random.rotation() : random.vector())])
        return { node, path, times, values: values.map(Math.fround) }
      }),
  )
}

function toThree(channels) {
  const tracks = channels.map(({ node, path, times, values }) => {
    const Track = path === 'rotation' ? THREE.QuaternionKeyframeTrack : THREE.VectorKeyframeTrack
    return new Track(`bone${node}.${PROPERTIES[path]}`, times, values)
  })
  return new THREE.AnimationClip('', -1, tracks)
}

describeSetups('layers and blends', (createScene, tolerance) => {
  function createRig(scene = createScene()) {
    const { world, spawn, Position } = scene
    const root = spawn()
    const hips = spawn({ parent: root })
    const arm = spawn({ parent: hips, position: [1, 0, 0] })
    /** Moves x from `from` to `to`. */
    const slide = (from, to = from, duration = 1, nodes = [hips, arm]) =>
      api.createClip(world, {
        nodes,
        channels: nodes.map((_, node) => ({
          node,
          path: 'translation',
          times: [0, duration],
          values: [from, 0, 0, to, 0, 0],
        })),
      })
    const shows = (...xs) => expectClose([Position.x[hips], Position.x[arm]], xs, 20 * tolerance)
    return { ...scene, ...api.getTransformComponents(world), root, hips, arm, slide, shows }
  }

  it.each([
    { weights: [0.3, 0.7], added: 0, count: 9 },
    { weights: [1], added: 0.6, count: 9 },
    { weights: [2, 1], added: 1, count: 150 },
    { weights: [1], added: 2.5, count: 5 },
  ])('match AnimationMixer: %j', ({ weights, added, count }) => {
    const { world, spawn, update } = createScene()
    const random = createRandom(count)
    const [root, model] = [spawn(), new THREE.Group()]
    const nodes = Array.from({ length: count }, (_, i) => {
      const pose = { position: random.vector(), rotation: random.rotation() }
      const bone = Object.assign(new THREE.Bone(), { name: `bone${i}` })
      bone.position.fromArray(pose.position)
      bone.quaternion.fromArray(pose.rotation)
      model.add(bone)
      return spawn({ ...pose, parent: root })
    })
    const mixer = new THREE.AnimationMixer(model)
    const sum = weights.reduce((a, b) => a + b)
    const clips = weights.map((weight, i) => {
      const channels = randomChannels(random, count, 1 + i / 2)
      mixer
        .clipAction(toThree(channels))
        .setEffectiveWeight(weight / sum)
        .play()
      return api.createClip(world, { nodes, channels })
    })
    playBlend(world, root, clips, { weights })
    const channels = randomChannels(random, count, 2)
    mixer
      .clipAction(THREE.AnimationUtils.makeClipAdditive(toThree(channels)))
      .setEffectiveWeight(added)
      .play()
    const layer = addLayer(world, root, { additive: true, weight: added })
    playClip(world, root, api.createClip(world, { nodes, channels }), { layer })
    for (let frame = 0; frame < 12; frame++) {
      update(0.21)
      mixer.update(0.21)
      // three.js samples in single precision, and lerps rotations that are close.
      for (const [i, bone] of model.children.entries()) {
        expectClose(api.getPosition([], world, nodes[i]), bone.position.toArray(), 2e-5)
        expectClose(api.getScale([], world, nodes[i]), bone.scale.toArray(), 2e-5)
        expectRotation(api.getRotation([], world, nodes[i]), bone.quaternion.toArray(), 2e-5)
      }
    }
  })

  it('slerp exactly, from no angle to nearly half a turn', () => {
    const { world, root, arm, update } = createRig()
    const at = (angle) =>
      api.createClip(world, {
        nodes: [arm],
        channels: [{ node: 0, path: 'rotation', times: [0], values: turn(Z, angle) }],
      })
    for (const angle of [0, 1e-6, 1e-3, 1, 3.14]) {
      for (const share of [0.01, 0.3, 0.99]) {
        playBlend(world, root, [at(1), at(1 + angle)], { weights: [1 - share, share] })
        update()
        expectRotation(api.getRotation([], world, arm), turn(Z, 1 + share * angle), tolerance)
      }
    }
  })

  it('add the change of a cubic clip', () => {
    const { world, root, arm, update, shows } = createRig()
    const values = [0, 5, 4, 0, 7, 0].flatMap((x) => [x, 0, 0])
    const channels = [{ node: 0, path: 'translation', times: [0, 1], values, interpolation: 'CUBICSPLINE' }]
    playClip(world, root, api.createClip(world, { nodes: [arm], channels }), {
      layer: addLayer(world, root, { additive: true }),
    })
    update(0.5)
    shows(0, 1 + 1 + 4 / 8)
  })

  it('normalise weights, and give the pose below when all are 0', () => {
    const { world, root, slide, update, shows } = createRig()
    playBlend(world, root, [slide(2), slide(4), slide(10)], { weights: [1, 2, 1] })
    shows(5, 5)
    for (const [weights, ...xs] of [
      [[0, 0, 0], 0, 1],
      [[1e308, 1e308, 0], 3, 3],
      [[0, 0, 1e-320], 10, 10],
    ]) {
      setBlendWeights(world, root, weights)
      update(0.1)
      shows(...xs)
    }
  })

  it('keep synced clips in one phase, which Animator.time and speed steer', () => {
    const { world, root, slide, update, shows, Animator } = createRig()
    playBlend(world, root, [slide(0, 1, 1), slide(0, 1, 3)], { weights: [1, 1], sync: true })
    update(0.5)
    shows(0.25, 0.25)
    setBlendWeights(world, root, [0, 1])
    update(0.75)
    shows(0.5, 0.5)
    expect(Animator.time[root]).toBeCloseTo(1.5, 12)
    Animator.time[root] = 0.3
    Animator.speed[root] = -2
    update(0.3)
    shows(0.9, 0.9)
  })

  it('mask, weigh, fade in and fade out a layer', () => {
    const { world, root, arm, slide, update, shows } = createRig()
    playClip(world, root, slide(2))
    const layer = addLayer(world, root, { mask: [arm], weight: 0.5 })
    playClip(world, root, slide(10), { layer, fade: 1 })
    update(0.5)
    shows(2, 4)
    setLayerWeight(world, root, layer, 3)
    update(0.5)
    shows(2, 10)
    stopClip(world, root, { layer, fade: 1 })
    expect([0, 1, undefined].map((index) => isPlaying(world, root, index))).toEqual([true, false, true])
    update(0.25)
    shows(2, 8)
    update(1)
    shows(2, 2)
    playClip(world, root, slide(10), { layer })
    stopClip(world, root, { layer: 0 })
    shows(0, 10)
    api.removeLayer(world, root, layer)
    shows(0, 1)
    expect(() => setLayerWeight(world, root, layer, 1)).toThrow(/layer/)
  })

  it('take a mask from an iterator, which can be read only once', () => {
    const { world, root, arm, slide, shows } = createRig()
    playClip(world, root, slide(2))
    playClip(world, root, slide(10), { layer: addLayer(world, root, { mask: [arm].values() }) })
    shows(2, 10)
  })

  it('take over a fade that was cut short, and fade to and from blends', () => {
    const { world, root, slide, update, shows } = createRig()
    playClip(world, root, slide(0))
    playClip(world, root, slide(8), { fade: 1 })
    update(0.5)
    playClip(world, root, slide(12), { fade: 1 })
    update(0.25)
    shows(6, 6)
    playBlend(world, root, [slide(0), slide(4)], { weights: [1, 1], fade: 1 })
    update(0)
    shows(6, 6)
    update(0.25)
    shows(6.5, 6.5)
    update(1)
    playClip(world, root, slide(4), { fade: 1 })
    update(0.5)
    shows(3, 3)
  })

  it('pile up no plays when a fade starts in every frame', () => {
    const { world, root, slide, update, AnimationLayers } = createRig()
    const clips = [slide(0), slide(1)]
    const sizes = Array.from({ length: 80 }, () => {
      playBlend(world, root, clips, { weights: [1, 1], fade: 1 })
      update(0.02)
      return AnimationLayers.records[root].length
    })
    expect(sizes[79]).toBe(sizes[50])
  })

  it('go on with restart: false', () => {
    const { world, root, arm, slide, update, shows } = createRig()
    const [a, b] = [slide(0, 1), slide(2, 3)]
    for (let i = 0; i < 3; i++) {
      playClip(world, root, a, { restart: false })
      update(0.25)
    }
    shows(0.75, 0.75)
    for (const weights of [
      [1, 0],
      [0, 1],
    ]) {
      playBlend(world, root, [a, b], { weights, restart: false })
      update(0.25)
    }
    shows(2.5, 2.5)
    playClip(world, root, slide(0, 1, 1, [arm]), { restart: false })
    shows(0, 0)
  })

  it('let go of the nodes with release', () => {
    const { world, root, hips, arm, slide, update, shows, Animator } = createRig()
    playClip(world, root, slide(0, 3), { loop: false, release: true })
    update(2)
    shows(3, 3)
    expect(hasComponent(world, root, Animator)).toBe(false)
    playClip(world, root, slide(0, 5), { loop: false, release: true })
    playClip(world, root, slide(7), { layer: addLayer(world, root, { mask: [arm], weight: 0.5 }) })
    update(2)
    update(2)
    shows(5, 6)
    api.addJoint(world, hips, { axis: Z })
    expect(() => api.addJoint(world, arm, { axis: Z })).toThrow(/Animator/)
  })

  it('keep the layers when the Animator goes, and forget a mask root that does', () => {
    const { world, spawn, root, hips, arm, slide, update, Position, Animator } = createRig()
    const layer = addLayer(world, root, { mask: [arm] })
    playClip(world, root, slide(4), { layer })
    removeComponent(world, root, Animator)
    removeEntity(world, arm)
    const heir = spawn({ parent: hips })
    expect(heir).toBe(arm)
    playClip(world, root, slide(4), { layer })
    update(0.1)
    expect(Position.x[heir]).toBe(0)
  })

  it('refuse bad input, and change nothing', () => {
    const { world, spawn, root, slide, update, shows, refuses, AnimationLayers } = createRig()
    const [clips, outside] = [[slide(2), slide(4)], spawn()]
    playBlend(world, root, clips, { weights: [1, 1] })
    const before = [...AnimationLayers.records[root]]
    for (const bad of [-1, Number.NaN, Infinity, '1']) {
      refuses(() => setBlendWeights(world, root, [1, bad]), /weights/)
      refuses(() => playBlend(world, root, clips, { weights: [1, bad] }), /weights/)
      refuses(() => setLayerWeight(world, root, 0, bad), /weight/)
      refuses(() => addLayer(world, root, { weight: bad }), /weight/)
      refuses(() => playClip(world, root, clips[0], { layer: bad }), /layer/)
    }
    refuses(() => setBlendWeights(world, root, [1]), /2 numbers/)
    refuses(() => setBlendWeights(world, outside, [1]), /no blend/)
    refuses(() => playBlend(world, root, [], { weights: [] }), /clips/)
    refuses(() => stopClip(world, root, { layer: 1 }), /layer/)
    refuses(() => addLayer(world, root, { mask: [outside] }), /within the rig/)
    refuses(() => playClip(world, root, clips[0], { rootMotion: outside }), /rootMotion/)
    refuses(() => api.freeClip(world, clips[1]), /still played/)
    expect(AnimationLayers.records[root]).toEqual(before)
    update(0.1)
    shows(3, 3)
  })

  it('free a clip, whose room the next one takes', () => {
    const { world, root, slide, update, shows } = createRig()
    const layer = addLayer(world, root, { additive: true })
    for (let i = 0; i < 4; i++) {
      const clip = slide(i % 2, 2 + (i % 2))
      playClip(world, root, clip)
      playClip(world, root, clip, { layer })
      update(0.5)
      shows(2 + (i % 2), 2 + (i % 2))
      stopClip(world, root)
      api.freeClip(world, clip)
      api.freeClip(world, clip)
      expect(() => playClip(world, root, clip)).toThrow(/freed/)
    }
  })

  it('go on from a snapshot taken at any moment', () => {
    const random = createRandom(3)
    const list = ({ world, ClipSettings, AnimationLayers }) => [
      ...api.getSnapshotComponents(world),
      ClipSettings,
      AnimationLayers,
    ]
    const channels = [1, 2, 3].map((duration) => randomChannels(random, 2, duration))
    const script = [
      ({ world, root, clips }) => playClip(world, root, clips[0]),
      ({ world, root, clips }) => playClip(world, root, clips[1], { fade: 2 }),
      ({ world, root, arm }) => addLayer(world, root, { mask: [arm], weight: 0.7 }),
      ({ world, root, clips }) => playBlend(world, root, clips, { weights: [1, 2, 3], sync: true, fade: 1 }),
      ({ world, root, clips }) =>
        playClip(world, root, clips[0], { layer: 1, fade: 0.5, loop: false, release: true }),
      ({ world, root, clips }) =>
        playClip(world, root, clips[2], { layer: addLayer(world, root, { additive: true }) }),
      ({ world, root }) => setBlendWeights(world, root, [3, 0, 1]),
      ({ world, root }) => stopClip(world, root, { fade: 0.5 }),
    ].flatMap((edit) => [edit, ({ update }) => update(0.4)])
    const bind = (rig) => ({
      ...rig,
      clips: channels.map((channels) => api.createClip(rig.world, { nodes: [rig.hips, rig.arm], channels })),
    })
    for (let moment = 1; moment < script.length; moment++) {
      const source = bind(createRig())
      for (const act of script.slice(0, moment)) act(source)
      const saved = createSnapshotSerializer(source.world, list(source), new ArrayBuffer(1 << 16))()
      const empty = createRig()
      addEntity(empty.world)
      const ids = createSnapshotDeserializer(empty.world, list(empty))(saved)
      empty.update(0)
      const loaded = bind({
        ...empty,
        root: ids.get(source.root),
        hips: ids.get(source.hips),
        arm: ids.get(source.arm),
      })
      for (const act of script.slice(moment)) {
        for (const rig of [source, loaded]) {
          act(rig)
          rig.update(0)
        }
        expectClose(loaded.matrix(loaded.arm), source.matrix(source.arm), 200 * tolerance)
      }
    }
  })
})

it('makes no garbage in layers and blends whose weights are set in every frame', async () => {
  const { simd, js } = await runProbe('layers-garbage.js')
  expect(Math.max(simd, js)).toBeLessThan(1)
})

describe('blend weights', () => {
  it('share a value between the two nearest thresholds', () => {
    const weigh = (value) => api.getBlendWeights1D([], [0, 2, 6], value)
    expect([-1, 0.5, 2, 5, 9].map(weigh)).toEqual([
      [1, 0, 0],
      [0.75, 0.25, 0],
      [0, 1, 0],
      [0, 0.25, 0.75],
      [0, 0, 1],
    ])
    expect(() => api.getBlendWeights1D([], [1, 1], 0)).toThrow(/thresholds/)
    expect(() => weigh(Number.NaN)).toThrow(/value/)
  })

  it('add up to 1 in the plane, without a jump, and are exact at the points', () => {
    const points = [0, 0, 1, 0, 0, 1, -1, 0, 0, -1]
    const weigh = (x, y) => api.getBlendWeights2D([], points, x, y)
    expect(weigh(0, 1)).toEqual([0, 0, 1, 0, 0])
    expect(weigh(0.25, 0)).toEqual([0.75, 0.25, 0, 0, 0])
    for (let t = 0; t < 30; t += 0.01) {
      const [x, y] = [0.1 * t * Math.cos(t), 0.1 * t * Math.sin(t)]
      expect(weigh(x, y).reduce((a, b) => a + b)).toBeCloseTo(1, 12)
      expectClose(weigh(x + 1e-3, y), weigh(x, y), 5e-3)
    }
    expect(() => api.getBlendWeights2D([], [1, 1, 1, 1], 0, 0)).toThrow(/different/)
  })
})
