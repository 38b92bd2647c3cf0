import { removeEntity } from 'bitecs'
import { createClip, onClipEvent, playClip } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { reloadAll } from '#testing/reload-all.js'
import { describeSetups } from '#testing/scene.js'

const WALK = {
  name: 'walk',
  channels: [],
  duration: 0.9,
  markers: [
    { time: 0.9, name: 'z' },
    { time: 0, name: 'a' },
    { time: 0.3, name: 'm' },
  ],
}

function listen(world) {
  const heard = []
  onClipEvent(world, ({ type, name }) => heard.push(name || type))
  return heard
}

describeSetups('clip events', (createScene) => {
  it.each([
    [{}, 'a m z loop a m z loop a m z loop a'],
    [{ speed: -1 }, 'z m a loop z m a loop z m a loop z'],
    [{ loop: false }, 'a m z end'],
    [{ loop: false, speed: -1 }, 'z m a end'],
    [{ time: 0.3 }, 'm z loop a m z loop a m z loop a m'],
  ])('fire once and in order with %j, whatever the step', (options, wanted) => {
    for (const steps of [1, 2, 3, 9, 27, 81, 162]) {
      for (const pauses of [false, true]) {
        const { world, spawn, update } = createScene()
        const heard = listen(world)
        playClip(world, spawn(), createClip(world, WALK), options)
        for (let i = 0; i < steps; i++) {
          if (pauses) update(0)
          update(2.7 / steps)
        }
        expect(heard.join(' '), `${steps} steps`).toBe(wanted)
      }
    }
  })

  it('fire once across a save and load after every step', () => {
    let scene = createScene()
    const heard = []
    playClip(scene.world, scene.spawn(), createClip(scene.world, WALK))
    for (let i = 0; i < 4; i++) {
      const loaded = createScene()
      reloadAll(scene.world, loaded.world)
      scene = loaded
      createClip(scene.world, WALK)
      onClipEvent(scene.world, ({ type, name }) => heard.push(name || type))
      scene.update(0.3)
    }
    expect(heard.join(' ')).toBe('a m z loop a m')
  })

  it('come in order of time across animators', () => {
    const { world, spawn, update } = createScene()
    const clip = createClip(world, { channels: [], duration: 1 })
    const speeds = new Map(Array.from({ length: 40 }, (_, i) => [spawn(), 1 + ((i * 17) % 40)]))
    for (const [eid, speed] of speeds) playClip(world, eid, clip, { speed, loop: false })
    const heard = []
    onClipEvent(world, ({ eid }) => heard.push(speeds.get(eid)))
    update(1)
    expect(heard).toEqual(Array.from({ length: 40 }, (_, i) => 40 - i))
  })

  it('do not come from a clip that fades out', () => {
    const { world, spawn, update } = createScene()
    const [eid, heard] = [spawn(), []]
    onClipEvent(world, (event) => heard.push({ ...event }))
    playClip(world, eid, createClip(world, WALK))
    playClip(world, eid, createClip(world, { name: 'run', channels: [], duration: 1 }), { fade: 4 })
    update(1)
    expect(heard).toMatchObject([{ type: 'loop', eid, layer: 0, clipName: 'run', time: 1, weight: 0.25 }])
  })

  it('let a listener start clips, remove entities, update and throw', () => {
    const { world, spawn, update } = createScene()
    const [first, second, clip, heard] = [spawn(), spawn(), createClip(world, WALK), []]
    playClip(world, first, clip, { loop: false, time: 0.8 })
    playClip(world, second, clip, { time: 0.4 })
    const stop = onClipEvent(world, ({ type }) => {
      if (type !== 'end') return
      stop()
      removeEntity(world, second)
      spawn()
      playClip(world, first, clip)
      update(0)
      throw new Error('mine')
    })
    onClipEvent(world, ({ eid, type, name }) => heard.push([eid, name || type]))
    expect(() => update(1)).toThrow('mine')
    expect(heard).toEqual([
      [first, 'z'],
      [first, 'end'],
      [first, 'a'],
    ])
  })
})
