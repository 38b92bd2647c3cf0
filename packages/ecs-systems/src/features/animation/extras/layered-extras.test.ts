/** Morph weights, events and root motion in blends and layers. */
import * as api from 'bitecs-transform'
import {
  AdditiveAnimationBlendMode,
  AnimationClip,
  AnimationMixer,
  AnimationUtils,
  NumberKeyframeTrack,
  Object3D,
} from 'three'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, turn, Y } from '#testing/numbers.js'
import { reloadAll } from '#testing/reload-all.js'
import { describeSetups } from '#testing/scene.js'

const morph = (times, values) => ({ node: 1, path: 'weights', times, values })
const stride = (seconds, length) => ({
  node: 0,
  path: 'translation',
  times: [0, seconds],
  values: [0, 1, 0, 0, 1, length],
})
const pivot = (angle) => ({
  node: 0,
  path: 'rotation',
  times: [0, 1],
  values: [...turn(Y, 0), ...turn(Y, angle)],
})
const SMILE = morph([0, 1, 2], [0, 1, 1, 0.5, 0.25, 0])
const FROWN = morph([0, 4], [1, 1, 0, 0.5])
const BLINK = morph([0, 3], [0.25, 0.5, 1, 0])
const REST = [0.5, 0.25]

describeSetups('blends and layers', (createScene, tolerance) => {
  const bound = 20 * tolerance

  function createCharacter() {
    const scene = createScene()
    const { world, spawn } = scene
    const eid = spawn()
    const hips = spawn({ parent: eid })
    const [face, leg] = [spawn({ parent: hips }), spawn({ parent: hips })]
    api.setMorphWeights(world, face, REST)
    const create = (...channels) => api.createClip(world, { nodes: [hips, face], channels })
    return { ...scene, eid, hips, face, leg, create, read: () => api.getMorphWeights([], world, face) }
  }

  it('mix morph weights as three.js does', () => {
    const { world, eid, create, read, update } = createCharacter()
    const mesh = Object.assign(new Object3D(), { morphTargetInfluences: [...REST] })
    const mixer = new AnimationMixer(mesh)
    const [smile, frown, blink] = [SMILE, FROWN, BLINK].map(
      ({ times, values }) =>
        new AnimationClip('', -1, [new NumberKeyframeTrack('.morphTargetInfluences', times, values)]),
    )
    mixer.clipAction(smile).setEffectiveWeight(0.5).play()
    mixer.clipAction(frown).setEffectiveWeight(0.2).play()
    mixer
      .clipAction(AnimationUtils.makeClipAdditive(blink), mesh, AdditiveAnimationBlendMode)
      .setEffectiveWeight(0.7)
      .play()
    api.playBlend(world, eid, [create(SMILE), create(FROWN), create(stride(1, 1))], {
      weights: [0.5, 0.2, 0.3],
      sync: false,
    })
    api.playClip(world, eid, create(BLINK), {
      layer: api.addLayer(world, eid, { additive: true, weight: 0.7 }),
    })
    for (let frame = 0; frame < 16; frame++) {
      mixer.update(0.31)
      update(0.31)
      expectClose(read(), mesh.morphTargetInfluences, 1e-6, `frame ${frame}`)
    }
  })

  it('move morph weights towards a layer’s within its mask, also after a load, and back when it stops', () => {
    const { world, eid, face, leg, create, read, update } = createCharacter()
    api.playClip(world, eid, create(SMILE))
    const layer = api.addLayer(world, eid, { mask: [face], weight: 0.5 })
    api.playClip(world, eid, create(FROWN), { layer, fade: 2 })
    api.playClip(world, eid, create(BLINK), { layer: api.addLayer(world, eid, { mask: [leg] }) })
    update(0.5)
    const loaded = createScene()
    loaded.spawn()
    const ids = reloadAll(world, loaded.world)
    for (const channel of [SMILE, FROWN, BLINK]) api.createClip(loaded.world, { channels: [channel] })
    loaded.update(0.5)
    expectClose(
      api.getMorphWeights([], loaded.world, ids.get(face)),
      [0.75 + 0.75 / 4, 0.375 + 0.875 / 4],
      1e-12,
    )
    api.stopClip(world, eid)
    expect(read()).toEqual(REST)
  })

  it('keep morph weights continuous when a layer’s fade is cut short', () => {
    const { world, eid, create, read, update } = createCharacter()
    api.playClip(world, eid, create(SMILE))
    const layer = api.addLayer(world, eid, { weight: 0.6 })
    for (const channel of [FROWN, BLINK, SMILE, FROWN]) {
      const before = read()
      api.playClip(world, eid, create(channel), { layer, fade: 1 })
      update(0)
      expectClose(read(), before, 1e-12)
      update(0.4)
    }
  })

  it('keep a frozen pose’s morph weights and height when a blend starts over it', () => {
    const { world, eid, hips, create, read, update, place } = createCharacter()
    const clips = [SMILE, FROWN, BLINK, SMILE].map((channel, i) =>
      create(channel, { ...stride(1, 0), values: [0, i, 0, 0, i, 1] }),
    )
    for (const [i, clip] of clips.slice(0, 3).entries()) {
      api.playClip(world, eid, clip, { fade: i, rootMotion: hips })
      update(0.4)
    }
    const before = [...read(), ...place(hips)]
    api.playBlend(world, eid, [clips[3]], { weights: [1], fade: 1, rootMotion: hips })
    update(0)
    expectClose([...read(), ...place(hips)], before, bound)
  })

  it.each([1, 7, 90])('report and walk a synced blend in %i steps', (steps) => {
    const { world, eid, hips, update, place } = createCharacter()
    const clips = [
      [1, 1],
      [0.5, 2],
      [1, 9],
    ].map(([seconds, length], i) =>
      api.createClip(world, {
        nodes: [hips],
        channels: [stride(seconds, length)],
        markers: [{ time: seconds / 3, name: `${i}` }],
      }),
    )
    const heard = []
    api.onClipEvent(world, ({ name, type }) => heard.push(name || type))
    api.playBlend(world, eid, clips, { weights: [1, 1, 0], sync: true, rootMotion: hips })
    for (let i = 0; i < steps; i++) update(1.5 / steps)
    expect(heard.join(' ')).toBe('0 1 loop loop 0 1 loop loop')
    expectClose(place(eid), [0, 0, 3], bound)
    expectClose(api.getPosition([], world, hips), Y, bound)
  })

  it.each([1, 7, 90])('walk a circle from a stride and a turn on the spot in %i steps', (steps) => {
    const { world, eid, hips, create, update, place } = createCharacter()
    api.playBlend(world, eid, [create(stride(1, 4)), create(pivot(2))], { weights: [1, 1], rootMotion: hips })
    for (let i = 0; i < steps; i++) update(2.5 / steps)
    expectClose(place(eid), [2 - 2 * Math.cos(2.5), 0, 2 * Math.sin(2.5)], bound)
    expectRotation(api.getRotation([], world, hips), turn(Y, 0), bound)
  })

  it('let only a layer that drives the node take from the motion below, and an additive one add to it', () => {
    const { world, eid, hips, face, create, update, place } = createCharacter()
    api.playClip(world, eid, create(stride(1, 4)), { rootMotion: hips })
    const addPlaying = (length, options, rootMotion?) =>
      api.playClip(world, eid, create(stride(1, length)), {
        layer: api.addLayer(world, eid, options),
        rootMotion,
      })
    addPlaying(9, { mask: [face] })
    addPlaying(0, { weight: 0.25 })
    addPlaying(1, { additive: true, weight: 0.5 }, hips)
    update(2.5)
    expectClose(place(eid), [0, 0, 2.5 * (3 + 0.5)], bound)
    expectClose(api.getPosition([], world, hips), Y, bound)
  })

  it('keep the node in place when a fade away from root motion is cut short', () => {
    const { world, eid, hips, create, update } = createCharacter()
    api.playBlend(world, eid, [create(stride(1, 4)), create(stride(1, 2))], {
      weights: [1, 1],
      rootMotion: hips,
    })
    for (let i = 0; i < 3; i++) {
      api.playClip(world, eid, create(stride(1 + i, 0)), { fade: 1 })
      update(0.3)
      expectClose(api.getPosition([], world, hips), Y, bound)
    }
  })
})
