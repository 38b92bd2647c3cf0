import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { buildGlb, ENCODINGS } from '../support/glb'
import { centerOf, dragByTouch, dropFile, toggle, typeInto } from './controls'
import { PATIENT, PHONE, STILL, useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { readNumbers, readText } from './readouts'

const open = useExamples()

const firstNumber = (page: Page, label: string) => async () => (await readNumbers(page, label))[0]

test('swarm: both back ends draw the same orrery, which grows to 100,000', async () => {
  const page = await open('swarm/', STILL)
  expect(await readText(page, 'Running on')).toBe('simd')
  const before = await takePicture(page)

  await page.getByLabel('Back end').selectOption('JavaScript')
  expect(await readText(page, 'Running on')).toBe('js')
  expect(changedShare(before, await takePicture(page))).toBeLessThan(0.001)
  await expect.poll(() => readText(page, 'Update time'), PATIENT).toMatch(/^[\d.]+ ms$/)
  expect(await readText(page, 'Draw time')).toMatch(/^[\d.]+ ms$/)

  await typeInto(page, 'Entities in thousands', 100)
  expect(await readText(page, 'Entities in the world')).toBe('100,000')
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
})

test('tank: keys drive it, the turret tracks the mouse, and a shell hits', async () => {
  const page = await open('tank/', STILL)
  const before = await takePicture(page)
  const { x, y } = await centerOf(page.locator('canvas'))

  // The camera has the tank in the middle, and a drone waits to its right and a little higher.
  await page.mouse.move(x + 100, y - 18)
  await expect.poll(firstNumber(page, 'Turret bearing'), PATIENT).toBeCloseTo(-10, -1)
  await page.keyboard.press('Space')
  await expect.poll(() => readText(page, 'Hits'), PATIENT).toBe('1')

  await page.keyboard.down('ArrowUp')
  await expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBeGreaterThan(30)
  await page.keyboard.up('ArrowUp')
  expect((await readNumbers(page, 'Tank position'))[1]).toBe(30)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.005)
})

test('tank: a save comes back, and a missing or damaged one changes nothing', async () => {
  const page = await open('tank/', STILL)
  const press = async (name: string): Promise<string> => {
    await page.getByRole('button', { name }).click()
    return page.locator('.note').innerText()
  }
  const before = await takePicture(page)
  expect(await press('Load')).toBe('There is no saved game yet.')
  expect(await press('Save')).toBe('Saved.')
  expect(await page.locator('canvas:focus').count()).toBe(1)
  await page.keyboard.press('ArrowUp')
  await expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBeGreaterThan(-30)
  for (let i = 0; i < 2; i++) expect(await press('Load')).toBe('Loaded.')
  await expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBe(-30)
  expect(changedShare(before, await takePicture(page))).toBeLessThan(0.002)

  await page.keyboard.press('ArrowUp')
  await expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBeGreaterThan(-30)
  await page.evaluate(() => {
    for (const [key, text] of Object.entries(localStorage)) localStorage.setItem(key, text.slice(0, 200))
  })
  expect(await press('Load')).toBe('The saved game is damaged or cannot be read.')
  await takePicture(page)
  expect(await firstNumber(page, 'Tank position')()).toBeGreaterThan(-30)
})

test('tank: the camera follows and zooms, and shells are drawn', async () => {
  const page = await open('tank/', STILL)
  // The colours of the hull and of the shells.
  const [SKY, AMBER] = [0x7fbdea, 0xffc15e]
  const { width = 0 } = (await page.locator('canvas').boundingBox()) ?? {}
  /** How many pixels have a colour, and their mean distance to the right of the middle. */
  async function find(color: number): Promise<{ count: number; x: number }> {
    const picture = Buffer.from(await takePicture(page))
    const found = { count: 0, x: 0 }
    for (let i = 0; i < picture.length / 4; i++) {
      if (picture.readUIntBE(4 * i, 3) !== color) continue
      found.count++
      found.x += (i % Math.round(width)) - width / 2
    }
    return { count: found.count, x: found.x / found.count }
  }
  const [hull, amber] = [await find(SKY), await find(AMBER)]
  await page.keyboard.down('Space')
  await expect.poll(async () => (await find(AMBER)).count, PATIENT).toBeGreaterThan(amber.count + 40)
  await page.keyboard.up('Space')

  await page.keyboard.down('ArrowUp')
  await expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBeGreaterThan(60)
  await page.keyboard.up('ArrowUp')
  await expect.poll(async () => Math.abs((await find(SKY)).x - hull.x), PATIENT).toBeLessThan(3)
  await typeInto(page, 'Zoom in percent', 200)
  expect((await find(SKY)).count).toBeGreaterThan(3 * hull.count)

  // The slider has the focus, and so the arrow keys.
  const place = await readText(page, 'Tank position')
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('KeyE')
  await expect.poll(firstNumber(page, 'Turret bearing'), PATIENT).toBeGreaterThan(-35)
  expect(await readText(page, 'Tank position')).toBe(place)
})

test('tank: no key line wraps on a desktop', async () => {
  const page = await open('tank/', STILL)
  await page.setViewportSize({ width: 1280, height: 720 })
  const heights = await page
    .locator('.key-lines .line')
    .evaluateAll((lines) => lines.map((line) => Math.round(line.getBoundingClientRect().height)))
  expect(new Set(heights).size).toBe(1)
})

test('tank: a held finger drives it', async () => {
  const page = await open('tank/', { ...PHONE, ...STILL })
  await dragByTouch(page.locator('canvas'), 100, 0, () =>
    expect.poll(firstNumber(page, 'Tank position'), PATIENT).toBeGreaterThan(30),
  )
})

test('tank: the picture moves between ticks only with interpolation', async () => {
  const page = await open('tank/', {
    // The test's own frames, at times that it chooses.
    beforeLoad: () => {
      const request = requestAnimationFrame
      window.requestAnimationFrame = (callback) =>
        request(() => callback(Number(document.body.dataset.time ?? 0)))
    },
  })
  const pictureAt = async (time: number): Promise<Uint8Array> => {
    await page.evaluate((time) => document.body.setAttribute('data-time', String(time)), time)
    return takePicture(page)
  }
  for (const time of [0, 100, 200]) await pictureAt(time)
  expect(changedShare(await pictureAt(210), await pictureAt(290))).toBeGreaterThan(0.001)
  await toggle(page, 'Interpolate')
  expect(changedShare(await pictureAt(310), await pictureAt(390))).toBe(0)
})

test('skeleton: it holds still under reduced motion, and each slider changes the pose', async () => {
  const page = await open('skeleton/', STILL)
  let before = await takePicture(page)
  expect(changedShare(before, await takePicture(page))).toBe(0)
  expect(await readNumbers(page, 'Soles above the slope')).toEqual([12, 0])
  for (const [label, value] of Object.entries({ Wave: 0, 'Walking speed': 200, 'Plant feet': 0 })) {
    await typeInto(page, `${label} in percent`, value)
    const after = await takePicture(page)
    expect(changedShare(before, after), label).toBeGreaterThan(0.001)
    before = after
  }
  expect(await readText(page, 'Motion')).toBe('50% Walk, 50% Run')
})

test('skeleton: the clips carry it round, it stands on the slope, and its head follows the pointer', async () => {
  const page = await open('skeleton/', STILL)
  await typeInto(page, 'Walking speed in percent', 0)
  await toggle(page, 'Play')
  const { x, y } = await centerOf(page.locator('canvas'))
  await page.mouse.move(1.9 * x, y)
  await expect.poll(firstNumber(page, 'Head turn'), PATIENT).toBeGreaterThan(20)
  await page.mouse.move(0.05 * x, y)
  await expect.poll(firstNumber(page, 'Head turn'), PATIENT).toBeLessThan(0)

  const start = await firstNumber(page, 'Way round')()
  await typeInto(page, 'Walking speed in percent', 300)
  await expect.poll(firstNumber(page, 'Way round'), PATIENT).toBeGreaterThan(start + 60)
  await typeInto(page, 'Walking speed in percent', 0)
  await expect.poll(() => readNumbers(page, 'Soles above the slope'), PATIENT).toEqual([0, 0])
})

test('skeleton: a dropped .glb cross-fades once played', async () => {
  const page = await open('skeleton/', STILL)
  await dropFile(page, 'flag.glb', await buildGlb(['Up', 'Over']))
  await expect.poll(() => readText(page, 'Model'), PATIENT).toBe('flag.glb')
  await typeInto(page, 'Cross-fade in seconds', 2)
  await toggle(page, 'Play')
  await page.getByLabel('Clip').selectOption('Over')
  await expect.poll(firstNumber(page, 'Motion'), PATIENT).toBeLessThan(100)
  await expect.poll(() => readText(page, 'Motion'), PATIENT).toBe('100% faded in')
})

test('skeleton: a dropped .glb bends to its clips, and a bad one keeps it', async () => {
  const page = await open('skeleton/', STILL)
  const glb = await buildGlb(['Up', '<i>Over'])
  await dropFile(page, '<i>flag.glb', glb)
  await expect.poll(() => readText(page, 'Model'), PATIENT).toBe('<i>flag.glb')
  const upright = await takePicture(page)
  await page.getByLabel('Clip').selectOption('<i>Over')
  const bent = await takePicture(page)
  expect(changedShare(upright, bent)).toBeGreaterThan(0.02)
  await toggle(page, 'Show bones')
  expect(changedShare(bent, await takePicture(page))).toBeGreaterThan(0.01)
  expect(await page.locator('i').count()).toBe(0)

  await dropFile(page, 'cut.glb', glb.subarray(0, 100))
  expect(await page.getByRole('alert').innerText()).toContain('Could not open cut.glb.')
  expect(await readText(page, 'Model')).toBe('<i>flag.glb')
})

test('skeleton: files that require extensions look like the plain one, and fetch only their decoder', async () => {
  const page = await open('skeleton/', STILL)
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  const hasFetched = (decoder: string): boolean => requests.some((url) => url.includes(decoder))
  async function pictureOf(name: string, glb: Uint8Array): Promise<Uint8Array> {
    await dropFile(page, name, glb)
    await expect.poll(() => readText(page, 'Model'), PATIENT).toBe(name)
    await page.getByLabel('Clip').selectOption('Over')
    return takePicture(page)
  }
  const plain = await pictureOf('plain', await buildGlb(['Up', 'Over']))
  expect([hasFetched('draco'), hasFetched('meshopt')]).toEqual([false, false])
  for (const [name, encode] of Object.entries(ENCODINGS))
    expect(changedShare(plain, await pictureOf(name, await encode())), name).toBeLessThan(0.001)
  expect([hasFetched('draco'), hasFetched('meshopt')]).toEqual([true, true])
  expect(requests.filter((url) => new URL(url).origin !== new URL(page.url()).origin)).toEqual([])
})
