/** Replies with the bytes per entity of a use, of `spinning` trees as a whole, or of `bitecs` alone. */
import { addComponents, addEntity, createWorld } from 'bitecs'
import { getWorldMatrixView } from 'bitecs-transform'
import { spawnNodes } from '../features/hierarchy'
import { SCENES, STEP } from '../frames/scenes'
import { reply } from '../harness/isolate'
import { measureAddressSpace, measureUsage, type Usage } from './usage'
import { addSpins, USES } from './uses'

const { nodes } = SCENES.trees()
const kept: unknown[] = [nodes]

function perEntity(before: Usage, after: Usage): Usage {
  const growth = (part: keyof Usage): number => (after[part] - before[part]) / nodes.length
  return { resident: growth('resident'), arrays: growth('arrays'), heap: growth('heap') }
}

function measureBitecs(): Usage {
  const before = measureUsage()
  const world = createWorld()
  const components = Array.from({ length: 6 }, () => ({}))
  for (let i = 0; i < nodes.length; i++) addComponents(world, addEntity(world), components)
  kept.push(world)
  return perEntity(before, measureUsage())
}

function measureSpinning(): Usage & { reserved: number; addressSpace: number } {
  const [before, spaceBefore] = [measureUsage(), measureAddressSpace()]
  const { world, frame } = spawnNodes(nodes)
  addSpins(world, nodes)
  frame(STEP)
  kept.push(world)
  const memory = getWorldMatrixView(world, 1).buffer
  const usage = perEntity(before, measureUsage(memory))
  return { ...usage, reserved: memory.byteLength, addressSpace: measureAddressSpace() - spaceBefore }
}

function measureUse(name: string): Usage {
  const { needs, use } = USES[name]
  const { world, frame } = spawnNodes(nodes)
  const memory = getWorldMatrixView(world, 1).buffer
  needs?.(world, nodes)
  frame(STEP)
  const before = measureUsage(memory)
  kept.push(world, use(world, nodes))
  frame(STEP)
  return perEntity(before, measureUsage(memory))
}

const name = process.argv[2]
reply(name === 'bitecs' ? measureBitecs() : name === 'spinning' ? measureSpinning() : measureUse(name))
