import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { bundle } from '#testing/bundle.js'
import { expectClose } from '#testing/numbers.js'
import { seededRun } from '#testing/seeded-run.js'
import { launchChromium } from '../browser/chromium'

const POLICIES = { '/open': "script-src 'self' 'wasm-unsafe-eval'", '/strict': "script-src 'self'" }
const PAGE = `import { seededRun } from './seeded-run.js'
const attempt = (backend) => { try { return seededRun(backend) } catch (error) { return error.message } }
globalThis.runs = { auto: attempt('auto'), simd: attempt('simd') }`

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

async function visit(path) {
  const page = await running.browser.newPage()
  await page.goto(`http://127.0.0.1:${running.server.address().port}${path}`)
  return JSON.parse(await page.evaluate(() => JSON.stringify(globalThis.runs)))
}

const toNumbers = ({ bits }) => new Float32Array(Uint32Array.from(bits).buffer)

it('gives the same bits from the SIMD kernels in Node and in Chromium', async () => {
  const inNode = seededRun('simd')
  expect(new Set(inNode.bits).size).toBeGreaterThan(10_000)
  expect((await visit('/open')).auto).toEqual(inNode)
})

it('runs on the TypeScript back end under a policy that forbids WebAssembly', async () => {
  const { auto, simd } = await visit('/strict')
  expect(auto.backend).toBe('js')
  expectClose(toNumbers(auto), toNumbers(seededRun('simd')), 1e-4)
  expect(simd).toMatch(/needs WebAssembly/)
})
