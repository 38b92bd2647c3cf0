import { compete } from '../harness/isolate'
import { BONES, type Crowd, SKELETONS } from './rig'

const crowd: Crowd = (await import(`./${process.argv[2]}.ts`)).build()
crowd.frame(0.3125)
const results = Array.from({ length: SKELETONS }, (_, i) => Array.from(crowd.worldMatrix(i, i % BONES)))
compete(results.flat(), () => crowd.frame(1 / 60))
