import { Document, NodeIO } from '@gltf-transform/core'
import { expect, test } from 'vitest'
import { dropFile, toggle, typeInto } from './controls'
import { NO_WEBGL, PATIENT, STILL, useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { readText } from './readouts'

const open = useExamples()

/** One upright triangle, with no skin and no clip. */
function writeTriangle() {
  const file = new Document()
  const corners = file.createAccessor().setType('VEC3').setBuffer(file.createBuffer())
  corners.setArray(Float32Array.of(-40, 0, 0, 40, 0, 0, 0, 100, 0))
  const primitive = file.createPrimitive().setAttribute('POSITION', corners)
  primitive.setMaterial(file.createMaterial().setDoubleSided(true).setMetallicFactor(0))
  file.createScene().addChild(file.createNode().setMesh(file.createMesh().addPrimitive(primitive)))
  return new NodeIO().writeBinary(file)
}

test('the crowd casts shadows, moves, and becomes a dropped model', async () => {
  const page = await open('crowd/', STILL)
  await typeInto(page, 'Characters in all', 18)
  let before = await takePicture(page)
  async function expectChange() {
    const after = await takePicture(page)
    expect(changedShare(before, after)).toBeGreaterThan(0.01)
    before = after
  }
  expect(await readText(page, 'Draw calls')).toBe('3')
  await toggle(page, 'Shadows')
  await expectChange()

  await dropFile(page, '<b>sail.glb', await writeTriangle())
  await expect.poll(() => readText(page, 'In the crowd'), PATIENT).toBe('18 × <b>sail.glb')
  await expectChange()
  await toggle(page, 'Play')
  await expect.poll(async () => changedShare(before, await takePicture(page)), PATIENT).toBeGreaterThan(0.01)
})

test('the crowd rises to 5,000 and falls, and outlasts a bad file', async () => {
  const page = await open('crowd/', { ...STILL, ...NO_WEBGL })
  await typeInto(page, 'Characters in all', 5000)
  expect(await readText(page, 'In the crowd')).toBe('5,000 × Built-in runner')
  await dropFile(page, 'notes.glb', 'Not a model')
  await page.getByText('Could not open notes.glb. It is no .glb file.').waitFor()
  await typeInto(page, 'Characters in all', 7)
  expect(await readText(page, 'In the crowd')).toBe('7 × Built-in runner')
})
