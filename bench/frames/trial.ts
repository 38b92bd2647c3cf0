import { measure, type Timing } from '../harness/measure'
import { type Contender, type Scene, STEP } from './scenes'

export interface Trial {
  timing: Timing
  /** Some world matrices after a few frames, to check contenders against each other. */
  matrices: number[]
}

export function runTrial(
  scene: Scene,
  contender: Contender,
  batch = Math.ceil(20_000 / scene.nodes.length),
): Trial {
  for (const dt of [STEP, 1, 0.25]) contender.frame(dt)
  const moving = scene.nodes.filter((node, i) => !node.isStatic && i % 97 === 0)
  const matrices = moving.flatMap((node) => Array.from(contender.worldMatrix(node.id)))
  return { matrices, timing: measure(() => contender.frame(STEP), batch) }
}
