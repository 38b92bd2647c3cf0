/**
 * `npm run bench` runs every suite. `npm run bench -- frames churn` runs those two, and
 * `npm run bench -- features follower fade` only those scenes of that suite.
 */
import { cpus } from 'node:os'

const SUITES = [
  'frames',
  'features',
  'threads',
  'calls',
  'churn',
  'browser',
  'footprint',
  'ik',
  'core',
  'accuracy',
]

const chosen: { suite: string; scenes: string[] }[] = []
for (const word of process.argv.length > 2 ? process.argv.slice(2) : SUITES) {
  if (SUITES.includes(word)) chosen.push({ suite: word, scenes: [] })
  else if (chosen.length > 0) chosen[chosen.length - 1].scenes.push(word)
  else throw new Error(`There is no suite '${word}'. The suites are ${SUITES.join(', ')}.`)
}

console.log(`Node ${process.version} on ${cpus()[0]?.model}. Times are medians, with quartiles in brackets.`)
for (const { suite, scenes } of chosen) {
  const { run } = await import(`./${suite}/index.ts`)
  if (scenes.length > 0 && run.length === 0)
    throw new Error(`'${scenes[0]}' is no suite, and '${suite}' has no scenes to choose from.`)
  await run(scenes)
}
console.log(`\nThe run took ${(performance.now() / 1000).toFixed(0)} s.`)
