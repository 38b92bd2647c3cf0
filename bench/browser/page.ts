import * as loop from '../frames/contenders/gl-matrix'
import * as plugin from '../frames/contenders/plugin'
import * as three from '../frames/contenders/three'
import { SCENES, STEP, sampleMatrices } from '../frames/scenes'
import { sample } from '../harness/measure'

interface Entrant {
  results: number[]
  time(): number[]
}

const scene = SCENES.trees()
const contender = { plugin, loop, three }[document.title as 'plugin' | 'loop' | 'three'].build(scene)
// A page's clock ticks in tenths of a millisecond, so the quickest frames are timed in batches.
const time = (): number[] =>
  sample(() => contender.frame(STEP), document.title === 'plugin' ? 10 : 1, 2, 25).slice(1)
const entrant: Entrant = { results: sampleMatrices(scene, contender), time }
for (let i = 0; i < 12; i++) time()
Object.assign(globalThis, { entrant })
