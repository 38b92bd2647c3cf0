import { createEntityIndex, createWorld, withVersioning } from 'bitecs'
import { setPosition } from 'bitecs-transform'
import { publishFrames, receiveFrames } from 'bitecs-transform/threads'
import { Group, InstancedMesh, Object3D } from 'three'
import { describe, expect, it, vi } from 'vitest'
import { destroy } from '#ecs/bitecs/entities.js'
import { sceneOf } from '#ecs/scene/state/scene.js'
import { bundle } from '#testing/bundle.js'
import { EVERY_SYNC } from '#testing/every-sync.js'
import { createRandom } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { createParticleSync, createPixiSync } from './pixi.js'
import { createCrowd, createInstanceSync, createThreeSync, spawnThree } from './three.js'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

function connect(scene) {
  const publisher = publishFrames(scene.world)
  const frames = receiveFrames(structuredClone(publisher.channel))
  function publish() {
    scene.update()
    publisher.publish()
  }
  const spawnAt = (x) => publisher.keyOf(scene.spawn({ position: [x, 0, 0] }))
  // bitecs's own removeEntity can lose sight of a reused versioned id.
  const remove = (key) => destroy(sceneOf(scene.world), publisher.entityOf(key))
  return { ...scene, publisher, frames, publish, spawnAt, remove }
}

describeSetups('syncs of published frames', (createScene) => {
  describe.each(Object.entries(EVERY_SYNC))('%s', (_, createSync) => {
    // Two bits of version, so that those repeat too.
    it.each([false, true])('follow the right entity in any order of news (versioned: %s)', (versioned) => {
      const index = versioned ? createEntityIndex(withVersioning(2)) : createEntityIndex()
      const { world, publisher, frames, publish, spawnAt, remove } = connect(
        createScene({}, createWorld(index)),
      )
      const sync = createSync(frames)
      const random = createRandom(5)
      const [alive, dead, inPost, told, cases] = [new Map(), new Set(), [], [], new Set()]
      let published = { alive: new Map(), dead: new Set() }
      let nextX = 0
      const steps = [
        function spawn() {
          if (alive.size > 3) return
          inPost.push(spawnAt(++nextX))
          alive.set(inPost.at(-1), nextX)
        },
        function move(key) {
          if (!key) return
          setPosition(world, publisher.entityOf(key), [++nextX, 0, 0])
          alive.set(key, nextX)
        },
        function kill(key) {
          if (!alive.delete(key)) return
          remove(key)
          dead.add(key)
        },
        function send() {
          publish()
          published = { alive: new Map(alive), dead: new Set(dead) }
        },
        function deliver() {
          for (const key of inPost.splice(0)) {
            sync.add(key)
            told.push(key)
          }
        },
        function draw() {
          frames.receive()
          sync.update()
          for (const key of told.slice(-12)) {
            const state = [!published.dead.has(key), published.alive.has(key)]
            expect([sync.holds(key), sync.isShown(key)]).toEqual(state)
            if (state[1]) expect(sync.xOf(key)).toBe(published.alive.get(key))
            cases.add(String(state))
          }
        },
      ]
      for (let i = 0; i < 1500; i++) random.pick(steps)(random.pick([...alive.keys()]))
      expect(cases.size).toBe(3)
    })
  })

  it.each([
    ['consecutive', [0, 1, 2]],
    ['scattered', [2, 0, 1]],
  ])('fill a mesh from a list of %s entities', (_, order) => {
    const { world, publisher, frames, publish, spawnAt, remove } = connect(createScene())
    const keys = [1, 2, 3].map(spawnAt)
    const mesh = new InstancedMesh(undefined, undefined, 3)
    const sync = createInstanceSync(
      frames,
      mesh,
      order.map((i) => keys[i]),
    )
    function expectDrawn(places) {
      frames.receive()
      sync.update()
      const read = (element) => order.map((_, i) => mesh.instanceMatrix.array[16 * i + element])
      expect(read(12)).toEqual(order.map((i) => places[i]))
      expect(read(0)).toEqual(order.map((i) => Math.sign(places[i])))
      expect(read(15)).toEqual([1, 1, 1])
    }
    expectDrawn([0, 0, 0])
    for (let x = 4; x < 9; x++) {
      setPosition(world, publisher.entityOf(keys[0]), [x, 0, 0])
      publish()
      expectDrawn([x, 2, 3])
    }
    remove(keys[1])
    spawnAt(50)
    publish()
    expectDrawn([8, 0, 3])
  })
})

it('draws one frame in all syncs, whatever is published between their updates', () => {
  const { world, publisher, frames, publish, spawnAt } = connect(createScene())
  const key = spawnAt(1)
  publish()
  frames.receive()
  for (const createSync of Object.values(EVERY_SYNC)) {
    const sync = createSync(frames)
    sync.add(key)
    setPosition(world, publisher.entityOf(key), [2, 0, 0])
    publish()
    sync.update()
    expect(sync.xOf(key)).toBe(1)
  }
})

it('releases every item though onRelease throws, and none of a disposed sync', () => {
  const { frames, publish, spawnAt, remove } = connect(createScene())
  const keys = [1, 2].map(spawnAt)
  const onRelease = vi.fn(() => {
    throw new Error('mine')
  })
  const syncs = [0, 1, 2].map(() => createThreeSync(frames, { onRelease }))
  for (const sync of syncs) for (const key of [...keys, ...keys]) sync.add(key, new Object3D())
  syncs[2].dispose()
  keys.forEach(remove)
  publish()
  expect(frames.receive).toThrow('mine')
  expect([frames.receive(), onRelease.mock.calls.length]).toEqual([false, 8])
})

it('uploads the static properties of a particle whose first frame comes late', () => {
  const { frames, publish, spawnAt } = connect(createScene())
  const uploads = []
  const layer = { particleChildren: [], update: () => uploads.push(layer.particleChildren[0].x) }
  const sync = createParticleSync(frames, layer, { create: () => ({ x: 0, scaleX: 1 }) })
  sync.add(spawnAt(7))
  for (let i = 0; i < 5; i++) sync.update()
  publish()
  frames.receive()
  sync.update()
  expect(uploads.at(-1)).toBe(7)
})

it('refuses what needs a world', () => {
  const { world, frames, spawn, spawnAt, WorldMatrix } = connect(createScene())
  const [mesh, layer] = [new InstancedMesh(undefined, undefined, 1), { particleChildren: [], update() {} }]
  const [following, model] = [{ query: [], create() {} }, { scene: new Group() }]
  const sync = createThreeSync(frames)
  expect(() => createPixiSync(frames, following)).toThrow(/no `query`/)
  expect(() => createParticleSync(frames, layer, following)).toThrow(/no `query`/)
  expect(() => createInstanceSync(frames, mesh, following)).toThrow(/no `query`/)
  expect(() => createThreeSync(frames, { matrices: WorldMatrix.data })).toThrow(/no `matrices`/)
  expect(() => sync.update(WorldMatrix.data)).toThrow(/no `matrices`/)
  expect(() => sync.add(spawn(), new Object3D())).toThrow(/keyOf/)
  expect(() => spawnThree(frames, model, { sync })).toThrow(/needs a world/)
  expect(() => createCrowd(frames, model, { capacity: 1 })).toThrow(/needs a world/)
  const { object } = spawnThree(world, model, { sync: createThreeSync(world) })
  expect(() => sync.add(spawnAt(0), object)).toThrow(/morphs/)
})

it('bundles the reader and the syncs with no kernel', async () => {
  const { code, files } = await bundle(
    `import { receiveFrames } from 'bitecs-transform/threads'
    import { createParticleSync, createPixiSync } from 'bitecs-transform/pixi'
    import { createInstanceSync, createThreeSync } from 'bitecs-transform/three'
    console.log(receiveFrames, createParticleSync, createPixiSync, createInstanceSync, createThreeSync)`,
    [/^(bitecs|three|pixi\.js)(\/|$)/],
  )
  expect(files.filter((file) => file.endsWith('receive.js'))).toHaveLength(1)
  expect(files.filter((file) => /kernels|generated|features\/|hierarchy\//.test(file))).toEqual([])
  expect(code).not.toContain('WebAssembly')
})
