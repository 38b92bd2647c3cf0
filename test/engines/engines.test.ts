import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { bundle } from '#testing/bundle.js'
import { expectClose } from '#testing/numbers.js'
import { installSeededWorld, prepareSeededRun, SEEDED_SCENES, seededRun } from '#testing/seeded-run.js'
import { launchChromium } from '../browser/chromium'

const POLICIES = { '/open': "script-src 'self' 'wasm-unsafe-eval'", '/strict': "script-src 'self'" }
const PAGE = `import { installSeededWorld, prepareSeededRun, seededRun } from './seeded-run.js'
Object.assign(globalThis, { installSeededWorld, prepareSeededRun, seededRun })`
const SCENES = Object.keys(SEEDED_SCENES)

const running = {}

beforeAll(async () => {
  const { code } = await bundle(PAGE)
  running.server = createServer(({ url }, response) => {
    if (url === '/page.js') response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(code)
    else
      response
        .writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': POLICIES[url] ?? '' })
        .end('<script type="module" src="/page.js"></script>')
  }).listen(0, '127.0.0.1')
  await once(running.server, 'listening')
  running.browser = await launchChromium()
})

afterAll(async () => {
  await running.browser?.close()
  running.server?.close()
})

/** Opens a page for the enclosing suite. The result evaluates an expression there. */
function usePage(path) {
  let page = null
  beforeAll(async () => {
    page = await running.browser.newPage()
    await page.goto(`http://127.0.0.1:${running.server.address().port}${path}`)
  })
  afterAll(() => page?.close())
  return async (expression) => JSON.parse(await page.evaluate(`JSON.stringify(${expression})`))
}

const toNumbers = ({ bits }) => new Float32Array(Uint32Array.from(bits).buffer)

function expectSameBits(run, scene) {
  const inNode = seededRun(scene, 'simd')
  expect(toNumbers(inNode).every(Number.isFinite)).toBe(true)
  expect(new Set(inNode.bits).size).toBeGreaterThan(10_000)
  const differing = inNode.bits.filter((bits, i) => bits !== run.bits[i]).length
  expect({ backend: run.backend, length: run.bits.length, differing }).toEqual({
    backend: 'simd',
    length: inNode.bits.length,
    differing: 0,
  })
}

function expectFallback(run, scene) {
  expect(run.backend).toBe('js')
  expectClose(toNumbers(run), toNumbers(seededRun(scene, 'simd')), 1e-4)
}

describe('in Chromium', () => {
  const evaluate = usePage('/open')

  it.each(SCENES)('gives the same bits as Node for %s', async (scene) => {
    expectSameBits(await evaluate(`seededRun('${scene}', 'auto')`), scene)
  })
})

// Node and Chromium share most of their Math, so their agreement alone would not show this.
describe('in an engine whose Math rounds in another way', () => {
  const INEXACT = 'sin cos tan asin acos atan atan2 exp expm1 log log1p log2 pow hypot cbrt'.split(' ')

  function withOtherMath(run) {
    const originals = Object.fromEntries(INEXACT.map((name) => [name, Math[name]]))
    // Each errs by its own amount, or scaling a quaternion to length 1 would undo it.
    for (const [i, name] of INEXACT.entries())
      Math[name] = (...values) => originals[name](...values) * (1 - (i + 1) * 1e-6)
    try {
      return run()
    } finally {
      Object.assign(Math, originals)
    }
  }

  it.each(SCENES)('gives the same bits from the frames of %s', (scene) => {
    expectSameBits(withOtherMath(prepareSeededRun(installSeededWorld('simd'), scene)), scene)
  })
})

describe('under a policy that forbids WebAssembly', () => {
  const evaluate = usePage('/strict')

  it.each(SCENES)('runs %s on the TypeScript back end', async (scene) => {
    expectFallback(await evaluate(`seededRun('${scene}', 'auto')`), scene)
  })

  it('refuses the SIMD back end', async () => {
    await expect(evaluate(`installSeededWorld('simd')`)).rejects.toThrow(/needs WebAssembly/)
  })
})

describe('in a page that has used up its WebAssembly memories', () => {
  const evaluate = usePage('/open')

  /** Runs in the page. Installs some worlds, and then takes every memory that is left. */
  function useUpMemories(scenes) {
    const { Memory } = WebAssembly
    const counts = { granted: 0, refused: 0 }
    WebAssembly.Memory = new Proxy(Memory, {
      construct(target, options) {
        counts.refused++
        const memory = new target(...options)
        counts.refused--
        counts.granted++
        return memory
      },
    })
    const worlds = Object.fromEntries(scenes.map((scene) => [scene, globalThis.installSeededWorld('auto')]))
    const others = []
    Object.assign(globalThis, { counts, worlds, others })
    try {
      while (others.length < 100_000) others.push(new Memory({ initial: 1, maximum: 1 }))
    } catch (error) {
      return error.name
    }
    return 'no refusal'
  }

  beforeAll(async () => {
    expect(await evaluate(`(${useUpMemories})(${JSON.stringify(SCENES)})`)).toBe('RangeError')
  })

  it.each(SCENES)('adds %s and a fixed step to a world, within its one memory', async (scene) => {
    const { refused } = await evaluate('counts')
    expectSameBits(await evaluate(`prepareSeededRun(worlds['${scene}'], '${scene}')()`), scene)
    expect(await evaluate('counts')).toEqual({ granted: SCENES.length, refused })
  })

  it.each(SCENES)('runs %s in a new world on the TypeScript back end', async (scene) => {
    expectFallback(await evaluate(`seededRun('${scene}', 'auto')`), scene)
  })
})
