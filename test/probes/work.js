/** Counts the blocks of the plugin's code that run, which unlike a time is the same on every machine. */
import { Session } from 'node:inspector/promises'

const session = new Session()
session.connect()
await session.post('Profiler.enable')
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })
const { runShape, SHAPES } = await import('../support/large-shapes.js')

async function blocks(shape, size) {
  runShape(shape, size, { backend: 'js' })
  const { result } = await session.post('Profiler.takePreciseCoverage')
  const ranges = result
    .filter(({ url }) => url.includes('/dist/ecs-systems/'))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
  return ranges.reduce((sum, { count }) => sum + count, 0)
}

const ratios = {}
for (const shape of Object.keys(SHAPES))
  ratios[shape] = (await blocks(shape, 20_000)) / (await blocks(shape, 5000))
console.log(JSON.stringify(ratios))
