import { removeComponent, removeEntity } from 'bitecs'
import {
  createClip,
  getMorphWeights,
  getTransformComponents,
  playClip,
  setMorphWeights,
  stopClip,
} from 'bitecs-transform'
import { AnimationClip, AnimationMixer, NumberKeyframeTrack, Object3D } from 'three'
import { expect, it } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import { reloadAll } from '#testing/reload-all.js'
import { describeSetups } from '#testing/scene.js'

const SMILE = { node: 1, path: 'weights', times: [0, 1, 2], values: [0, 1, 1, 0.5, 0.25, 0] }
const FROWN = { node: 1, path: 'weights', times: [0, 4], values: [1, 1, 0, 0.5] }
const STILL = { node: 0, path: 'scale', times: [0, 1], values: [1, 1, 1, 1, 1, 1] }
const REST = [0.5, 0.25]

describeSetups('morph weights in an animator', (createScene) => {
  function createFace() {
    const scene = createScene()
    const { world, spawn } = scene
    const root = spawn()
    const face = spawn({ parent: root })
    setMorphWeights(world, face, REST)
    const create = (...channels) => createClip(world, { nodes: [root, face], channels })
    return { ...scene, root, face, create, read: () => getMorphWeights([], world, face) }
  }

  it.each([
    ['another clip', FROWN],
    ['the rest weights', STILL],
  ])('loop and fade to %s as in three.js', (_, next) => {
    const { world, root, create, read, update } = createFace()
    const mesh = Object.assign(new Object3D(), { morphTargetInfluences: [...REST] })
    const mixer = new AnimationMixer(mesh)
    const [from, to] = [SMILE, next].map(({ path, times, values }) => {
      const track = new NumberKeyframeTrack(
        path === 'scale' ? '.scale' : '.morphTargetInfluences',
        times,
        values,
      )
      return mixer.clipAction(new AnimationClip('', -1, [track]))
    })
    from.play()
    playClip(world, root, create(SMILE))
    expect(read()).toEqual([0, 1])
    for (let frame = 0; frame < 16; frame++) {
      if (frame === 8) {
        from.crossFadeTo(to.play(), 1.5, false)
        playClip(world, root, create(next), { fade: 1.5 })
      }
      mixer.update(0.3)
      update(0.3)
      expectClose(read(), mesh.morphTargetInfluences, 1e-6, `frame ${frame}`)
    }
  })

  it('go on from where a fade was cut short, also in a loaded world', () => {
    const { world, root, face, create, read, update } = createFace()
    playClip(world, root, create(SMILE))
    playClip(world, root, create(FROWN), { fade: 2 })
    update(1)
    expect(read()).toEqual([0.875, 0.6875])
    playClip(world, root, create(SMILE), { fade: 2 })
    const loaded = createScene()
    loaded.spawn()
    const ids = reloadAll(world, loaded.world)
    for (const channel of [SMILE, FROWN]) createClip(loaded.world, { channels: [channel] })
    loaded.update(1)
    expect(getMorphWeights([], loaded.world, ids.get(face))).toEqual([(0.875 + 1) / 2, (0.6875 + 0.5) / 2])
  })

  it('go back to rest on a cut or a stop, and hold when the Animator is removed', () => {
    const { world, root, create, read } = createFace()
    for (const end of [() => stopClip(world, root), () => playClip(world, root, create(STILL))]) {
      playClip(world, root, create(SMILE))
      end()
      expect(read()).toEqual(REST)
    }
    playClip(world, root, create(SMILE))
    removeComponent(world, root, getTransformComponents(world).Animator)
    expect(read()).toEqual([0, 1])
  })

  it('leave the next owner of a removed node’s id alone', () => {
    const { world, root, face, create, update, spawn } = createFace()
    playClip(world, root, create(SMILE))
    removeEntity(world, face)
    expect(spawn()).toBe(face)
    setMorphWeights(world, face, [7, 7])
    update(0.5)
    expect(getMorphWeights([], world, face)).toEqual([7, 7])
  })
})
