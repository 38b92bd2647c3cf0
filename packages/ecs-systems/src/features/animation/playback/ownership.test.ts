import { removeEntity } from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { addSpin, createClip, getSnapshotComponents, playClip } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { describeSetups } from '#testing/scene.js'

const channels = [
  { node: 0, path: 'rotation', times: [0], values: [0, 0, 0, 1] },
  { node: 0, path: 'translation', times: [0], values: [5, 0, 0] },
]

describeSetups('a loaded Animator', (createScene) => {
  function load() {
    const [saved, scene] = [createScene(), createScene()]
    const [holder, bone, top] = [saved.spawn(), saved.spawn(), saved.spawn()]
    playClip(saved.world, holder, createClip(saved.world, { nodes: [bone], channels }))
    addSpin(saved.world, top, [0, 1, 0]) // Any driver that is loaded after the Animator.
    const bytes = createSnapshotSerializer(
      saved.world,
      getSnapshotComponents(saved.world),
      new ArrayBuffer(1e5),
    )()
    const ids = createSnapshotDeserializer(scene.world, getSnapshotComponents(scene.world))(bytes)
    createClip(scene.world, { channels })
    return { ...scene, bone: ids.get(bone) }
  }

  it('refuses a rival at once', () => {
    const { world, bone } = load()
    expect(() => addSpin(world, bone, [0, 1, 0])).toThrow(/would fight/)
  })

  it('never follows a reused id', () => {
    const { world, spawn, update, place, bone } = load()
    removeEntity(world, bone)
    const stranger = spawn()
    update()
    expect(place(stranger)).toEqual([0, 0, 0])
  })
})

describeSetups('a node that has faded out', (createScene) => {
  function fadeOut() {
    const scene = createScene()
    const [holder, a, old, other] = [0, 1, 2, 3].map(() => scene.spawn())
    const play = (nodes, options?) => {
      const channels = nodes.flatMap((_, node) => [
        { node, path: 'rotation', times: [0], values: [0, 0, 0, 1] },
        { node, path: 'translation', times: [0, 8], values: [0, 0, 0, 8, 0, 0] },
      ])
      playClip(scene.world, holder, createClip(scene.world, { nodes, channels }), options)
    }
    play([a, old])
    play([a], { fade: 1 })
    scene.update(1)
    play([a, other])
    return { ...scene, old, other }
  }

  it('is free for another driver', () => {
    const { world, old } = fadeOut()
    expect(() => addSpin(world, old, [0, 1, 0])).not.toThrow()
  })

  it('stops no other node when it is removed', () => {
    const { world, update, place, old, other } = fadeOut()
    removeEntity(world, old)
    update(2)
    expect(place(other)).toEqual([2, 0, 0])
  })
})
