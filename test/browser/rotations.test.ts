import { expect, test } from 'vitest'
import { dragByTouch, findHandle, toggle, typeInto } from './controls'
import { PATIENT, PHONE, STILL, useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { largestGap, readMatrix, readNumbers, readText } from './readouts'

const open = useExamples()

test('line: a finger moves the line, and the angle sets the matrix', async () => {
  const page = await open('line/', PHONE)
  const handle = await findHandle(page, 'B')
  await typeInto(page, 'Angle in degrees', 90)
  const [start, before] = [await readMatrix(page, 'Rotation matrix'), await takePicture(page)]

  await dragByTouch(handle, 70, 20)
  const matrix = await readMatrix(page, 'Rotation matrix')
  expect(largestGap(matrix, start)).toBeGreaterThan(0.2)
  // A quarter turn about any line has a trace of 1, and A has not moved.
  expect(matrix[0] + matrix[5] + matrix[10]).toBeCloseTo(1, 5)
  const a = [-0.3, 0.3, -0.1]
  const turned = a.map((_, row) =>
    a.reduce((sum, part, i) => sum + part * matrix[4 * i + row], matrix[12 + row]),
  )
  expect(largestGap(turned, a)).toBeLessThan(1e-5)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
})

test('order: a swap trades the fixed and follower bricks, and leaves the semitangential one', async () => {
  const page = await open('order/', STILL)
  const read = () =>
    Promise.all(['Fixed', 'Follower', 'Semitangential'].map((name) => readNumbers(page, name)))
  const [fixed, follower, semitangential] = await read()
  expect(fixed).toEqual([120, 0.58, 0.58, -0.58])
  expect(follower).toEqual([120, 0.58, 0.58, 0.58])
  const before = await takePicture(page)

  await toggle(page, 'Swap the order')
  expect(await read()).toEqual([follower, fixed, semitangential])
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.01)

  for (const axis of 'xy') await typeInto(page, `About ${axis} in degrees`, 180)
  expect((await readNumbers(page, 'Semitangential'))[0]).toBeGreaterThan(170)
})

test('interpolation: the planes move, and the gimbal has two solutions until it locks', async () => {
  const page = await open('interpolation/', STILL)
  const [[byEuler], [bySlerp]] = [
    await readNumbers(page, 'Euler lerp turns'),
    await readNumbers(page, 'Slerp turns'),
  ]
  expect(byEuler).toBeGreaterThan(bySlerp + 10)
  const paths = await takePicture(page)
  await typeInto(page, 'Progress in percent', 75)
  expect(changedShare(paths, await takePicture(page))).toBeGreaterThan(0.005)

  await page.getByLabel('Show').selectOption('Gimbal lock')
  const [yaw, pitch, roll] = await readNumbers(page, 'First solution')
  const second = await readNumbers(page, 'Second solution')
  expect(largestGap(second, [yaw - 180, 180 - pitch, roll - 180])).toBeLessThan(0.11)
  expect(await readText(page, 'Rings')).toBe('free')
  const free = await takePicture(page)

  await page.emulateMedia({ reducedMotion: 'no-preference' })
  await page.getByRole('button', { name: 'Drive into lock' }).click()
  await expect.poll(() => readText(page, 'Rings'), PATIENT).toContain('locked')
  expect(await readNumbers(page, 'First solution')).toEqual([yaw, 90, roll])
  expect(changedShare(free, await takePicture(page))).toBeGreaterThan(0.01)
})

test('twist: a whole sweep encloses the cap of the sphere', async () => {
  const page = await open('twist/')
  const before = await takePicture(page)
  const dot = await page.locator('.plot circle').getAttribute('transform')
  await typeInto(page, 'Sweep in degrees', 360)
  expect(await readText(page, 'Twist gained')).toBe('360.0°')
  // At a tilt of 60° that is 2π(1 − cos 60°).
  expect((await readNumbers(page, 'Patch area'))[0]).toBeCloseTo(Math.PI, 2)
  expect(await page.locator('.plot circle').getAttribute('transform')).not.toBe(dot)
  expect(changedShare(before, await takePicture(page))).toBeGreaterThan(0.02)
})
