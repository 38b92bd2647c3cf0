import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { binaryStl, CORNERS } from '#testing/mesh-files.js'
import { toggle, typeInto } from './controls'
import { PATIENT, useExamples } from './harness'
import { changedShare, nextFrame, takePicture } from './picture'
import { readText } from './readouts'
import { dropPath, writeFolder, zipOf } from './robot-folders'

const open = useExamples()

const CORPUS = resolve(process.env.CORPUS ?? '', 'robot-folders')
const DESKTOP = { viewport: { width: 1440, height: 900 } }

const TINY = {
  'tiny-main/urdf/tiny.urdf': `<robot name="tiny">
    <link name="foot">
      <visual><geometry><mesh filename="package://tiny/meshes/visual/Part.STL"/></geometry>
        <material name="red"><color rgba="1 0 0 1"/></material></visual>
      <collision><geometry><box size="1 1 1"/></geometry></collision>
    </link>
    <link name="flag"><visual><geometry><mesh filename="../meshes/flag.obj"/></geometry></visual></link>
    <link name="pole"><visual><geometry><mesh filename="&lt;i>gone.stl"/></geometry></visual></link>
    <joint name="swing" type="continuous"><parent link="foot"/><child link="flag"/><origin xyz="0 0 1"/></joint>
    <joint name="top" type="fixed"><parent link="flag"/><child link="pole"/></joint>
  </robot>`,
  'tiny-main/meshes/collision/part.stl': 'The wrong file of that name.',
  'tiny-main/meshes/visual/part.stl': binaryStl([0, 0, 0, 1, 0, 0, 0, 0, 1]),
  'tiny-main/meshes/flag.obj': 'mtllib flag.mtl\nv 0 0 0\nv 1 0 0\nv 0 0 1\nusemtl green\nf 1 2 3',
  'tiny-main/meshes/flag.mtl': 'newmtl green\nKd 0 1 0',
  '__MACOSX/tiny-main/._a.urdf': 'Not a robot.',
}

async function dropRobot(page: Page, path: string, name: string): Promise<void> {
  await dropPath(page, path)
  await expect.poll(() => readText(page, 'Robot'), PATIENT).toBe(name)
}

function shareOf(
  picture: Uint8Array,
  matches: (red: number, green: number, blue: number) => boolean,
): number {
  const pixels = picture.filter((red, i) => i % 4 === 0 && matches(red, picture[i + 1], picture[i + 2]))
  return pixels.length / (picture.length / 4)
}

test.each(['tiny-main', 'tiny.zip'])(
  '%s is drawn with its meshes, and its joint is plotted',
  async (name) => {
    const page = await open('arm/')
    await dropRobot(page, join(writeFolder({ ...TINY, 'tiny.zip': zipOf(TINY) }), name), 'tiny')
    expect(await page.locator('.note').innerText()).toBe('The file "<i>gone.stl" is left out. It is missing.')
    const picture = await takePicture(page)
    expect(shareOf(picture, (red, green) => red > green + 80)).toBeGreaterThan(0.02)
    expect(shareOf(picture, (red, green) => green > red + 80)).toBeGreaterThan(0.02)

    await toggle(page, 'Collision shapes')
    await expect
      .poll(async () => changedShare(picture, await takePicture(page)), PATIENT)
      .toBeGreaterThan(0.05)

    const line = page.getByRole('img', { name: 'Joint speeds' }).locator('polyline')
    const height = (): Promise<number> => line.evaluate((node: SVGPolylineElement) => node.getBBox().height)
    expect(await height()).toBe(0)
    await typeInto(page, 'swing in degrees', 90)
    await expect.poll(height, PATIENT).toBeGreaterThan(10)
  },
)

const robotOf = (name: string, mesh: string): string =>
  `<robot name="${name}"><link name="a"><visual><geometry><mesh filename="${mesh}"/></geometry></visual></link></robot>`

test('of several URDF files the topmost is opened, and the others are offered even if it is broken', async () => {
  const page = await open('arm/')
  const robots = {
    'kit/a/deep.urdf': robotOf('deep', 'file:///home/kit/left%20jaw.stl'),
    'kit/top.URDF': robotOf('top', ' package://kit/b\u00e9quille.stl '),
    'kit/left jaw.stl': binaryStl(CORNERS),
    'kit/be\u0301quille.stl': binaryStl(CORNERS),
  }
  const folder = writeFolder({ ...robots, 'broken.zip': zipOf({ ...robots, 'parts.urdf': '<robot/>' }) })
  const choice = page.locator('select', { hasText: 'deep.urdf' })
  await dropRobot(page, join(folder, 'kit'), 'top')
  expect(await choice.locator('option').allTextContents()).toEqual(['kit/top.URDF', 'kit/a/deep.urdf'])
  expect(await page.locator('.note').textContent()).toBe('')

  await dropPath(page, join(folder, 'broken.zip'))
  await expect.poll(() => page.getByRole('alert').innerText(), PATIENT).toMatch(/parts\.urdf.*no <link>/)
  await choice.selectOption({ label: 'kit/a/deep.urdf' })
  await expect.poll(() => readText(page, 'Robot'), PATIENT).toBe('deep')
  expect([await page.locator('.note').textContent(), await page.getByRole('alert').count()]).toEqual(['', 0])
})

test('the plot and the warnings are in sight on a laptop, however many sliders there are', async () => {
  const page = await open('arm/', { viewport: { width: 1100, height: 650 } })
  const legs = Array.from(
    { length: 20 },
    (_, i) =>
      `<link name="${i}"/><joint name="${i}" type="continuous"><parent link="a"/><child link="${i}"/></joint>`,
  )
  const urdf = robotOf('legs', 'gone.stl').replace('</robot>', `${legs.join('')}</robot>`)
  await dropRobot(page, join(writeFolder({ 'legs.urdf': urdf }), 'legs.urdf'), 'legs')
  for (const part of [page.getByRole('img', { name: 'Joint speeds' }), page.locator('.note')]) {
    const { top, bottom, height } = await part.evaluate((node) => node.getBoundingClientRect().toJSON())
    expect([top >= 0, bottom <= 650, height > 0]).toEqual([true, true, true])
  }
})

test('a zip that is too large, false or broken is refused, and the robot stays', async () => {
  const page = await open('arm/')
  const zeros = new Uint8Array(130 * 2 ** 20)
  const cases: [string, Uint8Array, RegExp][] = [
    ['large.zip', zipOf({ a: zeros, b: zeros }), /too large.*256 MiB/],
    [
      'many.zip',
      zipOf(Object.fromEntries(Array.from({ length: 5001 }, (_, i) => [i, '']))),
      /too many files/,
    ],
    ['false.zip', zipOf(TINY, 10), /size/],
    ['cut.zip', zipOf(TINY).subarray(0, 300), /\. \w+/],
    ['macros.zip', zipOf({ 'a.urdf.xacro': '', 'a.stl': '' }), /no \.urdf file.*xacro/],
  ]
  const folder = writeFolder(Object.fromEntries(cases))
  for (const [name, , reason] of cases) {
    await dropPath(page, join(folder, name))
    await expect.poll(() => page.getByRole('alert').innerText(), PATIENT).toContain(name)
    expect(await page.getByRole('alert').innerText()).toMatch(reason)
  }
  expect(await readText(page, 'Robot')).toBe('UR5')
})

test('the panel cuts no row in half on a desktop', async () => {
  const page = await open('arm/')
  await readText(page, 'Robot')
  for (const height of [720, 768, 800, 850, 900]) {
    await page.setViewportSize({ width: 1000, height })
    await nextFrame(page)
    await nextFrame(page)
    const cut = await page.locator('.settings').evaluate((box) => {
      const edge = box.getBoundingClientRect().bottom
      const isCut = ({ top, bottom }: DOMRect): boolean => top < edge - 1 && bottom > edge + 1
      return [...box.querySelectorAll('.fact, tr, svg')].filter((row) => isCut(row.getBoundingClientRect()))
        .length
    })
    expect(cut, `at a height of ${height}`).toBe(0)
  }
})

test.skipIf(!process.env.CORPUS || !existsSync(CORPUS)).each([
  ['ur5', 'ur5'],
  ['so100', 'so_arm100'],
])("the corpus's %s is drawn with every mesh", async (folder, name) => {
  const page = await open('arm/', DESKTOP)
  await dropRobot(page, join(CORPUS, folder), name)
  expect(await page.locator('.note').textContent()).not.toContain('left out')
  expect(await page.getByRole('group').count()).toBe(6)
  expect(shareOf(await takePicture(page), (_, green) => green > 110)).toBeGreaterThan(0.02)
})
