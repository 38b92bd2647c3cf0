import type { Locator, Page } from 'playwright-core'
import { nextFrame } from './picture'

export async function typeInto(page: Page, label: string, value: number | string): Promise<void> {
  await page.getByLabel(label).fill(String(value))
  await page.keyboard.press('Enter')
}

export async function toggle(page: Page, label: string): Promise<void> {
  await page.getByRole('checkbox', { name: label }).press('Space')
}

/** A scene's handle, once it has been placed. */
export async function findHandle(page: Page, name: string): Promise<Locator> {
  const handle = page.getByRole('button', { name: `${name} handle` })
  await handle.waitFor()
  await nextFrame(page)
  return handle
}

export async function centerOf(target: Locator): Promise<{ x: number; y: number }> {
  const box = await target.boundingBox()
  if (!box) throw new Error(`${target} is not shown.`)
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 }
}

export async function dragByMouse(target: Locator, right: number, down: number): Promise<void> {
  const { mouse } = target.page()
  const { x, y } = await centerOf(target)
  await mouse.move(x, y)
  await mouse.down()
  await mouse.move(x + right, y + down, { steps: 2 })
  await mouse.up()
}

/** `whileHeld` runs before the finger lifts. Playwright itself can only tap. */
export async function dragByTouch(
  target: Locator,
  right: number,
  down: number,
  whileHeld?: () => Promise<unknown>,
): Promise<void> {
  const session = await target.page().context().newCDPSession(target.page())
  const { x, y } = await centerOf(target)
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] })
  await session.send('Input.dispatchTouchEvent', {
    type: 'touchMove',
    touchPoints: [{ x: x + right, y: y + down }],
  })
  await whileHeld?.()
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
}

export async function dropFile(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  await page.getByRole('button', { name: 'or drop one' }).waitFor()
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(bytes)], name))
      return transfer
    },
    { name, bytes: [...Buffer.from(content)] },
  )
  await page.dispatchEvent('.view', 'drop', { dataTransfer })
}
