import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import ur5 from '../fixtures/ur5-lines.json'
import { useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { readMatrix } from './readouts'

const JOINTS = ['Base', 'Shoulder', 'Elbow', 'Wrist 1', 'Wrist 2', 'Wrist 3']

/** Software WebGL is slow, so tests that need no picture draw a small one. */
const SMALL = { width: 520, height: 400 }

const open = useExamples()

function largestGap(a: readonly number[], b: readonly number[]): number {
  return Math.max(...b.map((value, i) => Math.abs(a[i] - value)))
}

async function typeAngles(page: Page, angles: readonly number[]): Promise<void> {
  for (const [i, radians] of angles.entries()) {
    const field = page.getByLabel(`${JOINTS[i]} in degrees`)
    await field.fill(String((radians * 180) / Math.PI))
    await page.keyboard.press('Enter')
  }
}

test('the front page leads to the arm, which runs on SIMD', async () => {
  const page = await open('')
  await page.getByRole('link', { name: 'Robot arm' }).click()
  expect(await page.getByLabel('Back end').textContent()).toBe('simd')
})

test('the tool reaches each KDL pose', async () => {
  const page = await open('arm/', { viewport: SMALL })
  expect(ur5.poses).toHaveLength(8)
  for (const { values, tool } of ur5.poses) {
    await typeAngles(page, values)
    expect(largestGap(await readMatrix(page, 'Tool pose'), tool)).toBeLessThan(5e-6)
  }
})

test('dragging the base slider swings the tool about z and changes the picture', async () => {
  const page = await open('arm/')
  const field = page.getByLabel('Base in degrees')
  const startDegrees = Number(await field.inputValue())
  const [x, y, z] = (await readMatrix(page, 'Tool pose')).slice(12)
  const before = await takePicture(page)
  expect(changedShare(before, await takePicture(page))).toBe(0)

  const track = page.getByRole('group', { name: 'Base' }).locator('.tp-sldv_t')
  await track.dragTo(track, { targetPosition: { x: 50, y: 10 } })

  const turn = ((Number(await field.inputValue()) - startDegrees) * Math.PI) / 180
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
  const position = (await readMatrix(page, 'Tool pose')).slice(12)
  expect(Math.abs(turn)).toBeGreaterThan(1)
  // The field rounds to a tenth of a degree.
  expect(largestGap(position, [x * cos - y * sin, x * sin + y * cos, z])).toBeLessThan(1e-3)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
})

test('the ghost slerps to its other pose, and jumps back under reduced motion', async () => {
  const page = await open('arm/')
  const button = page.getByRole('button', { name: 'Slerp the ghost' })
  const start = await readMatrix(page, 'Ghost pose')
  const before = await takePicture(page)

  await button.click()
  const trip = [start]
  do trip.unshift(await readMatrix(page, 'Ghost pose'))
  while (largestGap(trip[0], trip[1]) > 0)
  expect(trip.length).toBeGreaterThan(3)
  expect(largestGap(trip[0].slice(0, 12), start.slice(0, 12))).toBeGreaterThan(0.5)
  expect(largestGap(trip[0].slice(12), start.slice(12))).toBeGreaterThan(0.2)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.002)

  await page.emulateMedia({ reducedMotion: 'reduce' })
  await button.click()
  expect(largestGap(await readMatrix(page, 'Ghost pose'), start)).toBeLessThan(1e-6)
})

test('on a phone, dragging the view orbits the camera and leaves the arm alone', async () => {
  const page = await open('arm/', { viewport: { width: 390, height: 844 } })
  const pose = await readMatrix(page, 'Tool pose')
  const before = await takePicture(page)
  const canvas = page.locator('canvas')
  await canvas.dragTo(canvas, { targetPosition: { x: 40, y: 200 } })
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
  expect(await readMatrix(page, 'Tool pose')).toEqual(pose)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})

test('text that is no angle is refused, and a large angle stops at the limit', async () => {
  const page = await open('arm/', { viewport: SMALL })
  const field = page.getByLabel('Elbow in degrees')
  const pose = await readMatrix(page, 'Tool pose')
  const shown = await field.inputValue()
  for (const text of ['<b>bold</b>', '0/0', '']) {
    await field.fill(text)
    await field.press('Enter')
    expect(await readMatrix(page, 'Tool pose')).toEqual(pose)
    expect(await field.inputValue()).toBe(shown)
  }
  await field.fill('9999')
  await field.press('Enter')
  expect(await field.inputValue()).toBe('180.0')
})

test('without WebGL the page says so, and the joints still move', async () => {
  const page = await open('arm/', {
    beforeLoad: () => {
      HTMLCanvasElement.prototype.getContext = () => null
    },
  })
  expect(await page.getByRole('alert').textContent()).toContain('WebGL 2')
  await typeAngles(page, [0, 0, 0, 0, 0, 0])
  expect(largestGap(await readMatrix(page, 'Tool pose'), ur5.toolAtZero)).toBeLessThan(5e-6)
})
