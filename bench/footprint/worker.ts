import { addComponents, addEntity, createWorld } from 'bitecs'
import { build } from '../frames/contenders/plugin'
import { SCENES } from '../frames/scenes'
import { reply } from '../harness/isolate'

function used(): { heap: number; buffers: number } {
  globalThis.gc?.()
  const { heapUsed, external } = process.memoryUsage()
  return { heap: heapUsed, buffers: external }
}

function bitecsAlone(count: number): object {
  const world = createWorld()
  const components = Array.from({ length: 6 }, () => ({}))
  for (let i = 0; i < count; i++) addComponents(world, addEntity(world), components)
  return world
}

const scene = SCENES.trees()
const before = used()
const kept = process.argv[2] === 'plugin' ? build(scene) : bitecsAlone(scene.entities)
const after = used()
reply({
  heap: (after.heap - before.heap) / scene.entities,
  buffers: (after.buffers - before.buffers) / scene.entities,
  kept: Boolean(kept),
})
