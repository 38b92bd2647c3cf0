import { addComponent, removeComponent, removeEntity } from 'bitecs'
import { Container, Particle, ParticleContainer, Texture } from 'pixi.js'
import { expect, it, vi } from 'vitest'
import { createRandom, expectClose } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createParticleSync, createPixiSync } from './pixi.js'
import { placeParticles } from './pixi-particles-pose.js'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

describeSetups('pixi.js games', (createScene) => {
  it('has particles follow a query as entities come and go', () => {
    const { world, spawn, update } = createScene()
    const [random, Tag, layer, model] = [createRandom(1), {}, new ParticleContainer(), new Map()]
    const create = () => new Particle(Texture.EMPTY)
    const sync = createParticleSync(world, layer, { create, query: [Tag] })
    for (let x = 0; x < 200; x++) {
      const eid = spawn({ position: [x, 0, 0] })
      addComponent(world, eid, Tag)
      model.set(eid, x)
      if (random.between(0, 1) < 0.8) {
        const gone = random.pick([...model.keys()])
        if (x % 5) removeEntity(world, gone)
        else removeComponent(world, gone, Tag)
        model.delete(gone)
      }
      if (x % 3) continue
      update()
      sync.update()
      expect(layer.particleChildren.length).toBe(model.size)
      expect(new Map(layer.particleChildren.map((p, i) => [sync.entityAt(i), p.x]))).toEqual(model)
    }
    expect(() => createParticleSync(world, layer, { create })).toThrow('an empty ParticleContainer')
  })

  function createLayer(options = {}) {
    const scene = createScene()
    const [layer, released] = [new ParticleContainer(), []]
    const sync = createParticleSync(scene.world, layer, {
      create: (eid) => Object.assign(new Particle(Texture.EMPTY), { eid }),
      onRelease: (particle, eid) => released.push([particle.eid, eid]),
      ...options,
    })
    return { ...scene, layer, sync, released }
  }

  it('releases each particle once, with its entity, even from a destroyed container', () => {
    const { world, spawn, layer, sync, released } = createLayer()
    const ids = [spawn(), spawn(), spawn()]
    const particles = ids.map(sync.add)
    expect(sync.add(ids[1])).toBe(particles[1])
    removeEntity(world, ids[0])
    sync.remove(ids[1])
    layer.destroy()
    sync.dispose()
    sync.dispose()
    expect([released, layer.particleChildren]).toEqual([ids.map((eid) => [eid, eid]), []])
  })

  it('lets go of all when onRelease throws', () => {
    const onRelease = vi.fn(() => expect.fail('from the pool'))
    const { world, spawn, layer, sync } = createLayer({ onRelease, query: [] })
    const [first] = [spawn(), spawn(), spawn()]
    sync.update()
    expect(() => removeEntity(world, first)).toThrow('from the pool')
    expect(() => sync.dispose()).toThrow('from the pool')
    expect([onRelease.mock.calls.length, layer.particleChildren]).toEqual([3, []])
  })

  it('has pixi.js upload the scale of an entity that joined before it had a matrix', () => {
    const { spawn, update, layer, sync } = createLayer({ query: [] })
    const uploads = []
    layer.update = () => uploads.push(layer.particleChildren[0].scaleX)
    spawn({ scale: 3 })
    sync.update()
    update()
    sync.update()
    expect(uploads.splice(0).pop()).toBe(3)
    sync.update()
    expect(uploads).toEqual([])
  })

  it('stays whole when create throws, spawns, or takes its entity away', () => {
    const [Tag, effect] = [{}, vi.fn()]
    const create = (eid) => {
      effect(eid)
      return new Particle(Texture.EMPTY)
    }
    const { world, spawn, layer, sync } = createLayer({ query: [Tag], create })
    const spawnTagged = () => addComponent(world, spawn(), Tag)
    const countAfterUpdate = () => {
      sync.update()
      return layer.particleChildren.length
    }
    spawnTagged()
    effect.mockImplementationOnce(() => expect.fail('no texture yet'))
    expect(countAfterUpdate).toThrow('no texture yet')
    effect.mockImplementation(spawnTagged)
    expect([countAfterUpdate(), countAfterUpdate()]).toEqual([1, 2])
    effect.mockImplementation((eid) => removeComponent(world, eid, Tag))
    expect(countAfterUpdate()).toBe(2)
    spawnTagged()
    effect.mockImplementation((eid) => removeEntity(world, eid))
    expect(countAfterUpdate).toThrow('does not exist')
    expect(countAfterUpdate()).toBe(2)
  })

  it('refuses bad particles, callbacks and containers', () => {
    expect(() => createLayer({ create: null })).toThrow('`create` must be a function')
    expect(() => createLayer({ onRelease: 'pool' })).toThrow('`onRelease` must be a function')
    const { world, spawn, layer, sync } = createLayer({ create: () => new Container() })
    expect(() => sync.add(spawn())).toThrow('must be a Particle')
    expect(sync.entityAt(0)).toBeUndefined()
    for (const bad of [undefined, new Container(), { particleChildren: [] }])
      expect(() => createParticleSync(world, bad, { create() {} })).toThrow('an empty ParticleContainer')
    layer.addParticle(new Particle(Texture.EMPTY))
    expect(() => sync.update()).toThrow('changed from outside')
    expect(() => sync.add(spawn())).toThrow('changed from outside')
  })

  it('sets zIndex, and keeps a size', () => {
    const { world, spawn, update } = createScene()
    const sync = createPixiSync(world, { zIndex: true, keepSize: true })
    const item = sync.add(spawn({ position: [0, 0, 7], scale: [2, 2, 1] }), new Container({ scale: 3 }))
    const child = item.addChild(sync.add(spawn({ position: [12, 0, 0] }), new Container()))
    update()
    sync.update()
    expect([item.zIndex, item.scale.x, child.x]).toEqual([7, 6, 2])
    sync.remove(item)
    expect(item.scale.x).toBe(3)
  })
})

it("finds a particle's angle as Math.atan2 does, to within rounding", () => {
  const [random, particle, matrix] = [createRandom(2), new Particle(Texture.EMPTY), new Float64Array(16)]
  const edges = [0, 1, -1, 1e-30, -1e-30, 1e30, -1e30]
  const columns = edges.flatMap((a) => edges.map((b) => [a, b]))
  for (let i = 0; i < 20_000; i++) columns.push(random.vector(10 ** random.between(-9, 9), 2))
  for (const [a, b] of columns) {
    matrix.set([a, b])
    placeParticles([particle], [0], matrix)
    const expected = Math.atan2(b, a)
    expectClose([particle.rotation], [expected], 1e-15 * Math.abs(expected))
  }
})
