/** `npm run bench` runs every suite, and `npm run bench -- frames` only those named. */
import { cpus } from 'node:os'

const SUITES = ['frames', 'churn', 'browser', 'footprint', 'skeletons', 'ik', 'core', 'accuracy']

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES
const unknown = chosen.find((name) => !SUITES.includes(name))
if (unknown) throw new Error(`There is no suite '${unknown}'. The suites are ${SUITES.join(', ')}.`)

console.log(`Node ${process.version} on ${cpus()[0]?.model}. Times are medians, with quartiles in brackets.`)
for (const name of chosen) await (await import(`./${name}/index.ts`)).run()
