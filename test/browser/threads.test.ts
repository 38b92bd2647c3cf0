/** Runs the manual's recipe for threads, as it is printed. */
import { expect, test } from 'vitest'
import { codeBlocks, promisedOutput } from '../support/markdown'
import { ISOLATING, prepareRecipe } from './recipe-page'

const PATIENCE = { timeout: 60_000 }
const [{ code: recipe }] = codeBlocks('docs/threads.md')

/** Runs twin worlds, one with threads, and counts the kernel calls that each makes on its own thread. */
const TWINS = `
import { addEntity, createWorld } from 'bitecs'
import { addSpin, addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { startThreads } from 'bitecs-transform/threads'

let chunks = 0
const { Instance } = WebAssembly
WebAssembly.Instance = function (...given) {
  const { exports } = new Instance(...given)
  return { exports: { ...exports, spin: (dt) => (chunks++, exports.spin(dt)) } }
}

export async function compareTwins() {
  const twins = [false, true].map((shared) => {
    const world = createWorld()
    const { WorldMatrix } = installTransforms(world, { capacity: 40_000, shared, backend: 'simd' })
    for (let i = 0; i < 40_000; i++) {
      const eid = addEntity(world)
      addTransform(world, eid, { parent: i % 50 ? eid - 1 : null, position: [1, 0, 0] })
      addSpin(world, eid, [i % 7, 1, i % 3])
    }
    return { world, bits: new Int32Array(WorldMatrix.data.buffer, WorldMatrix.data.byteOffset, 640_016) }
  })
  const threads = await startThreads(twins[1].world).catch(({ message }) => ({ count: message }))
  let helped = false
  for (let frame = 0; frame < 50 || (frame < 5000 && threads.count === 2 && !helped); frame++) {
    updateTransforms(twins[0].world, 0.01)
    chunks = 0
    updateTransforms(twins[1].world, 0.01)
    helped ||= threads.count === 2 && chunks !== 1 && chunks < 20
  }
  return { count: threads.count, helped, same: twins[0].bits.every((word, i) => word === twins[1].bits[i]) }
}`

const HOOKS = `
globalThis.compareTwins = async () => (await import('./twins')).compareTwins()
globalThis.compareInWorker = () => new Promise((done) => {
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => done(data)
})`

const openRecipe = prepareRecipe('threads-recipe', { 'main.ts': recipe })
const openPage = prepareRecipe('threads', {
  'main.ts': HOOKS,
  'twins.ts': TWINS,
  'worker.ts': "import { compareTwins } from './twins'; compareTwins().then(postMessage)",
})

test('prints what the manual says, and ends its worker', async () => {
  const { page, errors, printed } = await openRecipe(ISOLATING)
  await expect.poll(() => [`${printed}\n`, errors], PATIENCE).toEqual([promisedOutput(recipe), []])
  await expect.poll(() => page.workers().length, PATIENCE).toBe(0)
})

test.each(['compareTwins', 'compareInWorker'])('has a worker help, with the same bits: %s', async (name) => {
  const { page } = await openPage(ISOLATING)
  expect(await page.evaluate((name) => globalThis[name](), name)).toEqual({
    count: 2,
    helped: true,
    same: true,
  })
})

test.each([
  ['a plain page', {}, /Cross-Origin-Opener-Policy: same-origin.*Cross-Origin-Embedder-Policy: require-corp/],
  [
    'a page that forbids the worker',
    { ...ISOLATING, 'Content-Security-Policy': "worker-src 'self'" },
    /worker-src blob:/,
  ],
])('says what %s lacks, and goes on with one thread', async (_, headers, message) => {
  const { page } = await openPage(headers)
  const outcome = await page.evaluate(() => globalThis.compareTwins())
  expect(outcome).toEqual({ count: expect.stringMatching(message), helped: false, same: true })
})
