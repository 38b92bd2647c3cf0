import { STEP, TOLERANCE } from '../frames/scenes'
import { compete } from '../harness/race'
import { FEATURE_SCENES } from './list'

/** No sum of these falls on a key of a clip, where a `STEP` channel could go either way. */
const CHECKED_STEPS = [0.0135, 1, 0.25]

const [name, side] = process.argv.slice(2)

compete(async () => {
  const entrant = await FEATURE_SCENES[name][side as 'ours' | 'theirs']()
  const frames = CHECKED_STEPS.map((dt) => {
    entrant.frame(dt)
    return entrant.results()
  })
  if (frames[2].every((x, i) => Math.abs(x - frames[1][i]) < 10 * TOLERANCE))
    throw new Error(`The results of '${name}' (${side}) hardly move, so their check would show nothing.`)
  return { results: frames.flat(), run: () => entrant.frame(STEP) }
})
