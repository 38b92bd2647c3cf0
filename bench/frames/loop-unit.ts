/** A _loop_ is the time of the gl-matrix loop on spinning trees of 50, in the faster of its two forms. */
import { prepareAll, type Runner, startRunner, takeTurns } from '../harness/race'

/** A process that runs that loop, to take turns with whatever is to be measured in loops. */
export async function startLoopUnit(): Promise<Runner> {
  const forms = ['fused', 'split'].map((form) =>
    startRunner(new URL('worker.ts', import.meta.url), ['trees', 'gl-matrix', form]),
  )
  await prepareAll(forms)
  const [fused, split] = await takeTurns(forms, 5)
  if (split.median < fused.median) forms.reverse()
  forms[1].stop()
  return forms[0]
}
