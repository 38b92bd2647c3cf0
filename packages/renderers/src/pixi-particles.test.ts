import { addComponent, removeComponent, removeEntity } from 'bitecs'
import { Container, Particle, ParticleContainer, Texture } from 'pixi.js'
import { expect, it, vi } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createParticleSync, createPixiSync } from './pixi.js'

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
