import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { crc32, deflateRawSync } from 'node:zlib'
import type { Page } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { centerOf } from './controls'

type Files = Record<string, string | Uint8Array>

/** Writes files into a folder that lasts as long as the test. */
export function writeFolder(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'bitecs-transform-robot-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}

/** A real drag from the disk, which alone gives the page a folder to walk. */
export async function dropPath(page: Page, path: string): Promise<void> {
  await page.getByRole('button', { name: 'or drop one' }).waitFor()
  const session = await page.context().newCDPSession(page)
  const drag = {
    ...(await centerOf(page.locator('.view'))),
    data: { items: [], files: [path], dragOperationsMask: 1 },
  }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...drag })
}

/** Little-endian fields, each as its width in bytes and its value. */
function fields(...pairs: [width: number, value: number][]): Buffer {
  return Buffer.from(
    pairs.flatMap(([width, value]) =>
      Array.from({ length: width }, (_, i) => Math.floor(value / 256 ** i) % 256),
    ),
  )
}

/** @param declaredSize - Stands in for the true size of every file. */
export function zipOf(files: Files, declaredSize?: number): Buffer {
  const [bodies, index]: Buffer[][] = [[], []]
  let offset = 0
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes, packed] = [
      Buffer.from(path),
      Buffer.from(content),
      deflateRawSync(content, { level: 1 }),
    ]
    const header = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(bytes)],
      [4, packed.length],
      [4, declaredSize ?? bytes.length],
      [2, name.length],
      [2, 0],
    )
    const body = Buffer.concat([fields([4, 0x04034b50]), header, name, packed])
    index.push(fields([4, 0x02014b50], [2, 20]), header, fields([10, 0], [4, offset]), name)
    offset += body.length
    bodies.push(body)
  }
  const directory = Buffer.concat(index)
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, bodies.length],
    [2, bodies.length],
    [4, directory.length],
    [4, offset],
    [2, 0],
  )
  return Buffer.concat([...bodies, directory, end])
}
