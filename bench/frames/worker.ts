import { createEvictor } from '../harness/evict'
import { compete } from '../harness/race'
import { SCENES, type SceneName, STEP, sampleMatrices } from './scenes'

const [sceneName, library, variant, caches] = process.argv.slice(2)

compete(async () => {
  const scene = SCENES[sceneName as SceneName]()
  const { build } = await import(`./contenders/${library}.ts`)
  const contender = build(scene, variant)
  return {
    results: sampleMatrices(scene, contender),
    run: () => contender.frame(STEP),
    batch: Math.ceil(20_000 / scene.nodes.length),
    before: caches === 'cold' ? createEvictor() : undefined,
  }
})
