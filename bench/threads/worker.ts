import type { World } from 'bitecs'
import { createFixedStep } from 'bitecs-transform'
import { startThreads } from 'bitecs-transform/threads'
import type { Entrant } from '../features/scene'
import { buildCharacters } from '../features/scenes/characters'
import { build } from '../frames/contenders/plugin'
import { SCENES, type SceneName, STEP } from '../frames/scenes'
import { compete } from '../harness/race'

const [name, threads, pause] = process.argv.slice(2)
const count = Number(threads)
const NEVER_WOKEN = new Int32Array(new SharedArrayBuffer(4))

/** Either lets the worker fall asleep, as it does between a game's frames. */
const PAUSES: Record<string, () => void> = {
  busy() {
    for (const end = performance.now() + 4; performance.now() < end; );
  },
  asleep: () => Atomics.wait(NEVER_WOKEN, 0, 0, 4),
}

function buildScene(shared: boolean): Entrant & { world: World } {
  if (name === 'crowd') return buildCharacters(shared)
  const scene = SCENES[name === 'fixed-step' ? 'trees' : (name as SceneName)]()
  const { world, frame, worldMatrix } = build(scene, 'simd', shared)
  const ids = scene.nodes.filter((_, i) => i % 97 === 0).map(({ id }) => id)
  if (name === 'fixed-step') {
    const { advance, matrices } = createFixedStep(world)
    advance(STEP / 2)
    return { world, frame: advance, results: () => ids.map((id) => matrices[16 * id + 12]) }
  }
  return { world, frame, results: () => ids.flatMap((id) => Array.from(worldMatrix(id))) }
}

// One thread gets an ordinary world, as a program without threads has.
compete(async () => {
  const { world, frame, results } = buildScene(count > 1)
  if (count > 1) await startThreads(world, { count })
  for (let i = 0; i < 50; i++) frame(STEP)
  return { results: results(), run: () => frame(STEP), before: PAUSES[pause] }
})
