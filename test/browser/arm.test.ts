import { fileURLToPath } from 'node:url'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import ur5 from '../fixtures/ur5-lines.json'
import { centerOf, dragByMouse, dragByTouch, dropFile, findHandle, typeInto } from './controls'
import { NO_WEBGL, PATIENT, PHONE, useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { largestGap, readMatrix, readText } from './readouts'

const JOINTS = ['Base', 'Shoulder', 'Elbow', 'Wrist 1', 'Wrist 2', 'Wrist 3']

const CRANE = fileURLToPath(new URL('../fixtures/crane.urdf', import.meta.url))

const open = useExamples()

async function typeAngles(page: Page, angles: readonly number[]): Promise<void> {
  for (const [i, radians] of angles.entries())
    await typeInto(page, `${JOINTS[i]} in degrees`, (radians * 180) / Math.PI)
}

test('the tool reaches each KDL pose', async () => {
  const page = await open('arm/')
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
  await track.dragTo(track, { targetPosition: { x: 20, y: 10 } })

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
  const page = await open('arm/', PHONE)
  const pose = await readMatrix(page, 'Tool pose')
  const before = await takePicture(page)
  await dragByTouch(page.locator('canvas'), -120, 10)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
  expect(await readMatrix(page, 'Tool pose')).toEqual(pose)
})

test('text that is no angle is refused, and a large angle stops at the limit', async () => {
  const page = await open('arm/')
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

test('without WebGL the joints still move', async () => {
  const page = await open('arm/', NO_WEBGL)
  await typeAngles(page, [0, 0, 0, 0, 0, 0])
  expect(largestGap(await readMatrix(page, 'Tool pose'), ur5.toolAtZero)).toBeLessThan(5e-6)
})

test('the tool follows its handle and keeps its angle, until it is out of reach', async () => {
  const page = await open('arm/')
  const handle = await findHandle(page, 'Tool')
  const [pose, start, before] = [
    await readMatrix(page, 'Tool pose'),
    await centerOf(handle),
    await takePicture(page),
  ]
  const elbow = await page.getByLabel('Elbow in degrees').inputValue()

  await dragByMouse(handle, -40, 30)
  await expect.poll(() => readText(page, 'Target'), PATIENT).toBe('reached')
  const { x, y } = await centerOf(handle)
  expect(largestGap([x, y], [start.x - 40, start.y + 30])).toBeLessThan(1)
  expect(largestGap(await readMatrix(page, 'Tool pose'), pose.slice(0, 12))).toBeLessThan(1e-4)
  expect(await page.getByLabel('Elbow in degrees').inputValue()).not.toBe(elbow)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)

  await dragByMouse(handle, 200, -150)
  await expect.poll(() => readText(page, 'Target'), PATIENT).toBe('out of reach')
  // The plot's range is the power of two above the fastest joint, and the UR5's limit is π.
  const range = await page.getByRole('img', { name: 'Joint speeds' }).locator('text').nth(1).textContent()
  expect(Number(range)).toBeLessThanOrEqual(4)

  // A slider takes the joints back.
  await typeAngles(page, [0, 0, 0, 0, 0, 0])
  expect(largestGap(await readMatrix(page, 'Tool pose'), ur5.toolAtZero)).toBeLessThan(5e-6)
})

test('a chosen URDF file gets sliders, its colours and a handle that keys move', async () => {
  const page = await open('arm/')
  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Open a .urdf file' }).press('Enter')
  await (await chooser).setFiles(CRANE)
  await expect.poll(() => readText(page, 'Robot'), PATIENT).toBe('grue à côté')
  const sliders = await page.getByRole('group').evaluateAll((rows) => rows.map((row) => row.ariaLabel))
  expect(sliders).toEqual(['slew', 'luff', 'reach', 'left_jaw'])

  const before = await takePicture(page)
  const yellow = before.filter((red, i) => i % 4 === 0 && red > 120 && before[i + 2] < 40)
  expect(yellow.length).toBeGreaterThan(1000)

  const [x] = (await readMatrix(page, 'Tool pose')).slice(12)
  await typeInto(page, 'reach in metres', 0.2)
  const pose = await readMatrix(page, 'Tool pose')
  expect(pose[12]).toBeCloseTo(x + 0.2, 5)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.005)

  await (await findHandle(page, 'Tool')).press('ArrowUp')
  await expect
    .poll(async () => (await readMatrix(page, 'Tool pose'))[14], PATIENT)
    .toBeGreaterThan(pose[14] + 0.02)

  await page.getByRole('button', { name: 'Back to the UR5' }).click()
  expect(await readText(page, 'Robot')).toBe('UR5')
})

test('a bad file keeps the old robot, and names in a dropped file stay text', async () => {
  const page = await open('arm/')
  const pose = await readMatrix(page, 'Tool pose')
  await dropFile(page, '<i>bad.urdf', '<robot name="r"><link name="a"/>')
  expect(await page.getByRole('alert').innerText()).toContain('Could not open <i>bad.urdf.')
  expect(await readMatrix(page, 'Tool pose')).toEqual(pose)

  const joint = (child: string): string => `<link name="${child}"/><joint name="${child}" type="continuous">
    <parent link="base"/><child link="${child}"/><origin xyz="1 0 0"/></joint>`
  await dropFile(
    page,
    'names.urdf',
    `<robot name="&lt;i>r"><link name="base"/>${joint('&lt;i>a')}${joint('__proto__')}</robot>`,
  )
  await expect.poll(() => readText(page, 'Robot'), PATIENT).toBe('<i>r')
  expect(await page.getByRole('group', { name: '<i>a' }).innerText()).toContain('<i>a')
  expect(await page.locator('i, [role=alert]').count()).toBe(0)

  await dropFile(page, 'lone.urdf', '<robot name="lone"><link name="a"/></robot>')
  await expect.poll(() => readText(page, 'Robot'), PATIENT).toBe('lone')
  expect(await page.getByRole('button', { name: 'Tool handle' }).count()).toBe(0)
})
