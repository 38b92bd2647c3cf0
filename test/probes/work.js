/** Counts the blocks of the plugin's code that run, which unlike a time is the same on every machine. */
import { Session } from 'node:inspector/promises'
import { setFlagsFromString } from 'node:v8'

const session = new Session()
session.connect()
await session.post('Profiler.enable')
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })
const { runShape, SHAPES } = await import('../support/large-shapes.js')

const { addEntity, createWorld, removeEntity } = await import('bitecs')
const api = await import('bitecs-transform')

/** Characters of two bones come, blend and go. Every other one has a masked layer. */
function runBlends(count) {
  const world = createWorld()
  api.installTransforms(world, { capacity: 2 * count, backend: 'js' })
  const clips = [1, 2].map((x) =>
    api.createClip(world, { channels: [{ node: 0, path: 'translation', times: [0], values: [x, 0, 0] }] }),
  )
  const roots = Array.from({ length: count }, (_, i) => {
    const [root, bone] = [addEntity(world), addEntity(world)]
    api.addTransform(world, root)
    api.addTransform(world, bone, { parent: root })
    const bound = clips.map((clip) => api.bindClip(world, clip, [bone]))
    api.playBlend(world, root, bound, { weights: [1, 2] })
    if (i % 2) api.addLayer(world, root, { mask: [bone] })
    return root
  })
  api.updateTransforms(world, 0.1)
  for (const root of roots) removeEntity(world, root)
}

async function blocks(run, folder = '') {
  run()
  const { result } = await session.post('Profiler.takePreciseCoverage')
  const ranges = result
    .filter(({ url }) => url.includes(`/dist/ecs-systems/src/${folder}`))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
  return ranges.reduce((sum, { count }) => sum + count, 0)
}

const ratios = {}
for (const shape of Object.keys(SHAPES)) {
  const build = (size) => blocks(() => runShape(shape, size, { backend: 'js' }))
  ratios[shape] = (await build(20_000)) / (await build(5000))
}
// Inlined calls are not counted, so the later run would seem to do less.
setFlagsFromString('--no-opt')
// At these sizes the hierarchy's scans are still within their ration, and would hide the animators' work.
const blend = (count) => blocks(() => runBlends(count), 'features/animation/')
ratios['characters that blend'] = (await blend(1000)) / (await blend(250))
console.log(JSON.stringify(ratios))
