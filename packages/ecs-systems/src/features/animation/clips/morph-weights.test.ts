import { removeEntity } from 'bitecs'
import {
  applyClip,
  bindClip,
  createClip,
  getMorphWeights,
  getTransformComponents,
  playClip,
  setMorphWeights,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { reload } from '#testing/reload.js'
import { describeSetups } from '#testing/scene.js'

const slide = { node: 0, path: 'translation', times: [0, 2], values: [0, 0, 0, 2, 0, 0] }
const smile = { node: 1, path: 'weights', times: [0, 2], values: [0, 1, 1, 0] }

describeSetups('morph weights', (createScene) => {
  it.each([
    ['LINEAR', [0, 1, 1, 0], [0.25, 0.75]],
    ['STEP', [0, 1, 1, 0], [0, 1]],
    // Hermite's basis at 1/4 is 27/32, 9/64, 5/32 and −3/64, and the span is 2.
    ['CUBICSPLINE', [9, 9, 0, 1, 1, 0, 0, 2, 1, 0, 9, 9], [5 / 32 + 9 / 32, 27 / 32 - 6 / 32]],
  ])('samples %s keys, and holds their ends', (interpolation, values, wanted) => {
    const { world, spawn } = createScene()
    const nodes = [spawn(), spawn()]
    const clip = createClip(world, { nodes, channels: [{ ...smile, values, interpolation }] })
    const at = (time) => {
      applyClip(world, clip, time)
      return getMorphWeights([], world, nodes[1])
    }
    expect([clip.duration, at(0.5), at(-1), at(3)]).toEqual([2, wanted, [0, 1], [1, 0]])
  })

  it('sets weights, refuses bad ones, and leaves none to the next owner of an id', () => {
    const { world, spawn } = createScene()
    const node = spawn()
    setMorphWeights(world, node, [0.5, -1])
    expect(() => setMorphWeights(world, node, [1, Number.NaN])).toThrow('`weights[1]` must be a finite')
    expect(() => getMorphWeights(new Float32Array(1), world, node)).toThrow('at least 2')
    expect(getMorphWeights([], world, node)).toEqual([0.5, -1])
    removeEntity(world, node)
    expect(getMorphWeights([], world, spawn())).toEqual([])
  })

  it('refuses keys of uneven length, too few nodes, and markers outside the clip', () => {
    const { world, spawn } = createScene()
    expect(() => createClip(world, { channels: [{ ...smile, values: [1, 2, 3] }] })).toThrow('morph targets')
    expect(() => createClip(world, { nodes: [spawn()], channels: [smile] })).toThrow('at least 2 entities')
    for (const time of [-1, 2.1, Number.NaN, '1'])
      expect(() => createClip(world, { channels: [smile], markers: [{ time, name: 'a' }] })).toThrow(
        'markers[0].time',
      )
  })

  it('tells clips apart by their morphs and markers alone', () => {
    const { world, spawn } = createScene()
    const nodes = [spawn(), spawn()]
    const idOf = (clip) => {
      playClip(world, nodes[0], clip)
      return getTransformComponents(world).Animator.clip[nodes[0]]
    }
    const create = (channels, markers?) => createClip(world, { nodes, channels, markers })
    const markers = [{ time: 1, name: 'a' }]
    const clips = [
      create([slide, smile]),
      create([slide]),
      create([slide, { ...smile, values: [0, 1, 1, 1] }]),
      create([slide], markers),
      create([slide], [{ time: 1, name: 'b' }]),
    ]
    expect(new Set(clips.map(idOf)).size).toBe(5)
    expect(idOf(bindClip(world, clips[1], nodes, { markers }))).toBe(idOf(clips[3]))
    expect(idOf(bindClip(world, clips[3], nodes, { markers: [] }))).toBe(idOf(clips[1]))
  })

  it('finds the clip of an Animator that was saved without its morph channels', () => {
    const [from, to] = [createScene(), createScene()]
    const node = from.spawn()
    playClip(from.world, node, createClip(from.world, { nodes: [node], channels: [slide], duration: 2 }))
    const ids = reload(from, to)
    createClip(to.world, { channels: [smile, slide], duration: 2 })
    to.update(0.5)
    expect(to.place(ids.get(node))).toEqual([0.5, 0, 0])
  })
})
