import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { toggle, typeInto } from './controls'
import { PATIENT, STILL, useExamples } from './harness'
import { changedShare, takePicture } from './picture'
import { readText } from './readouts'

const open = useExamples()

/** The scene takes a thread for each core. */
function claimThreeCores(): void {
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 })
}

async function expectThreads(page: Page, count: number): Promise<void> {
  const read = async () => [await readText(page, 'Threads in use'), page.workers().length]
  await expect.poll(read, PATIENT).toEqual([String(count), count - 1])
}

/** All in one task, so that no worker has time to start. */
function flick(page: Page, times: number): Promise<void> {
  return page.getByRole('checkbox', { name: 'Threads' }).evaluate(async (box: HTMLElement, times) => {
    for (let i = 0; i < times; i++) await box.click()
  }, times)
}

test('the switch for threads survives quick flicks and new worlds, and says where it has no effect', async () => {
  const page = await open('swarm/', { ...STILL, beforeLoad: claimThreeCores })
  const note = page.locator('.note')
  await expectThreads(page, 1)
  await flick(page, 7)
  await expectThreads(page, 3)
  await flick(page, 5)
  await expectThreads(page, 1)

  await toggle(page, 'Threads')
  await typeInto(page, 'Entities in thousands', 16)
  await expectThreads(page, 1)
  expect(await note.innerText()).toContain('under about 16,000 entities')
  for (const thousands of [30, 25, 17]) await typeInto(page, 'Entities in thousands', thousands)
  await expectThreads(page, 3)
  expect(await note.isVisible()).toBe(false)

  await page.getByLabel('Back end').selectOption('JavaScript')
  await expectThreads(page, 1)
  expect(await note.innerText()).toContain('JavaScript back end')
})

test('threads draw from shared memory what a plain page draws, where the switch says why it is off', async () => {
  const plain = await open('swarm/', { ...STILL, isolated: false })
  await expectThreads(plain, 1)
  expect(await readText(plain, 'Running on')).toBe('simd')
  expect(await plain.getByRole('checkbox', { name: 'Threads' }).isDisabled()).toBe(true)
  expect(await plain.locator('.note').innerText()).toMatch(/Opener-Policy.*Embedder-Policy/)
  const expected = await takePicture(plain)

  const page = await open('swarm/', { ...STILL, beforeLoad: claimThreeCores })
  await toggle(page, 'Threads')
  await expectThreads(page, 3)
  expect(changedShare(expected, await takePicture(page))).toBe(0)
  await toggle(page, 'Play')
  await expect
    .poll(async () => changedShare(expected, await takePicture(page)), PATIENT)
    .toBeGreaterThan(0.02)
  await expectThreads(page, 3)
})

test('the switch goes off, and says why, when a worker cannot start', async () => {
  const page = await open('swarm/', {
    ...STILL,
    beforeLoad: () => {
      globalThis.Worker = new Proxy(Worker, {
        construct() {
          throw new Error('No workers here')
        },
      })
    },
  })
  await toggle(page, 'Threads')
  await expect.poll(() => page.locator('.note').innerText(), PATIENT).toContain('No workers here')
  expect(await page.getByRole('checkbox', { name: 'Threads' }).isChecked()).toBe(false)
  await expectThreads(page, 1)
})
