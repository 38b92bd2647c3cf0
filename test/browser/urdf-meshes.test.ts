import type { Browser, Page } from 'playwright-core'
import { PNG } from 'pngjs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { glbTriangle } from '#testing/glb-triangle.js'
import { CORNERS, colladaTriangle, gltfTriangle, OBJ } from '#testing/mesh-files.js'
import { expectClose } from '#testing/numbers.js'
import { bundlePage } from './bundle-page'
import { launchChromium } from './chromium'

const IMAGE = PNG.sync.write(new PNG({ width: 4, height: 2 }))
const mesh = (name) => `<geometry><mesh filename="${name}"/></geometry>`

/** For each format, a visual and the files that give it the texture `image`. */
const TEXTURED = {
  COLLADA: (image) => [mesh('m/a.dae'), { 'm/a.dae': colladaTriangle('Z_UP', image) }],
  OBJ: (image) => [mesh('m/n/a.obj'), { 'm/n/a.obj': OBJ, 'm/paint.mtl': `newmtl paint\nmap_Kd ${image}` }],
  glTF: (image) => [
    mesh('m/a.gltf'),
    { 'm/a.gltf': gltfTriangle('a.bin', image), 'm/a.bin': new Float32Array(CORNERS).buffer },
  ],
  URDF: (image) => [
    `<geometry><box size="1 1 1"/></geometry><material><texture filename="m/${image}"/></material>`,
    {},
  ],
}

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

describe.each(['three', 'three166'])('on %s', (module) => {
  let page: Page
  const requests = []
  beforeAll(async () => {
    page = await browser.newPage()
    // Every request is answered here, so none leaves the browser.
    await page.route(/^http/, (route) => {
      requests.push(route.request().url())
      return route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' })
    })
    await page.goto('http://localhost/')
    requests.length = 0
    await page.addScriptTag({ content: await bundlePage('urdf-meshes-page.js', 'meshes', module) })
  })

  async function build(visual, files) {
    const lists = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]])
    const result = await page.evaluate(
      (args) => meshes.describeVisual(...args),
      [visual, Object.fromEntries(lists)],
    )
    expect(requests).toEqual([])
    return result
  }

  test.each(['Z_UP', 'Y_UP'])(
    'COLLADA with %s keeps its axes, takes its unit and loses its light',
    async (up) => {
      const { bounds, lights } = await build(mesh('a.dae'), { 'a.dae': colladaTriangle(up, 'a.png') })
      expectClose(bounds, [0, 0, 0, 1, 2, 3], 1e-6)
      expect(lights).toBe(0)
    },
  )

  test('COLLADA is read in UTF-16, and after a blank line', async () => {
    const text = colladaTriangle('Z_UP', 'a.png')
    for (const content of [Buffer.from(`\uFEFF${text}`, 'utf16le'), `\n${text}`])
      expectClose((await build(mesh('a.dae'), { 'a.dae': content })).bounds, [0, 0, 0, 1, 2, 3], 1e-6)
  })

  test('a .glb file brings its own texture', async () => {
    expect(await build(mesh('a.glb'), { 'a.glb': glbTriangle(IMAGE) })).toMatchObject({
      textureWidth: 4,
      warnings: [],
    })
  })

  test('broken COLLADA costs a warning', async () => {
    const { warnings } = await build(mesh('a.dae'), { 'a.dae': '<COLLADA><asset>' })
    expect(warnings).toEqual([expect.stringContaining('"a.dae"')])
  })

  test.each(Object.keys(TEXTURED))(
    'a texture in %s comes from the caller or costs a warning',
    async (format) => {
      const [visual, files] = TEXTURED[format]('skin.png')
      expect(await build(visual, { ...files, 'm/skin.png': IMAGE })).toMatchObject({
        textureWidth: 4,
        warnings: [],
      })
      const warned = { textureWidth: null, warnings: [expect.stringContaining('skin.png')] }
      expect(await build(visual, files)).toMatchObject(warned)
      expect(await build(visual, { ...files, 'm/skin.png': 'no image' })).toMatchObject(warned)
      expect(await build(...TEXTURED[format]('http://localhost/skin.png'))).toMatchObject(warned)
    },
  )
})
