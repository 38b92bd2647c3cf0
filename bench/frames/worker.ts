import { reply } from '../harness/isolate'
import { SCENES, type SceneName } from './scenes'
import { runTrial } from './trial'

const [sceneName, library, backend] = process.argv.slice(2)
const scene = SCENES[sceneName as SceneName]()
const { build } = await import(`./contenders/${library}.ts`)
const contender = build(scene, backend)
globalThis.gc?.()
reply(runTrial(scene, contender))
