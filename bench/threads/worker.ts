import type { World } from 'bitecs'
import { startThreads } from 'bitecs-transform/threads'
import type { Entrant } from '../features/scene'
import { buildCharacters } from '../features/scenes/characters'
import { build } from '../frames/contenders/plugin'
import { SCENES, type SceneName, STEP } from '../frames/scenes'
import { compete } from '../harness/race'

const [name, threads] = process.argv.slice(2)
const count = Number(threads)

function buildScene(shared: boolean): Entrant & { world: World } {
  if (name === 'crowd') return buildCharacters(shared)
  const scene = SCENES[name as SceneName]()
  const { world, frame, worldMatrix } = build(scene, 'simd', shared)
  const ids = scene.nodes.filter((_, i) => i % 97 === 0).map(({ id }) => id)
  return { world, frame, results: () => ids.flatMap((id) => Array.from(worldMatrix(id))) }
}

// One thread gets an ordinary world, as a program without threads has.
compete(async () => {
  const { world, frame, results } = buildScene(count > 1)
  if (count > 1) await startThreads(world, { count })
  for (let i = 0; i < 50; i++) frame(STEP)
  return { results: results(), run: () => frame(STEP) }
})
