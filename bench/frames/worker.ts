import { compete } from '../harness/isolate'
import { SCENES, type SceneName, STEP, sampleMatrices } from './scenes'

const [sceneName, library, variant] = process.argv.slice(2)
const scene = SCENES[sceneName as SceneName]()
const { build } = await import(`./contenders/${library}.ts`)
const contender = build(scene, variant)
compete(sampleMatrices(scene, contender), () => contender.frame(STEP), Math.ceil(20_000 / scene.nodes.length))
