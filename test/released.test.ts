import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { getSnapshotComponents, getTransformComponents, installTransforms } from 'bitecs-transform'
import { expect, it, onTestFinished } from 'vitest'
import { describeSetups } from '#testing/scene.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const released = JSON.parse(readFileSync(join(root, 'test/fixtures/released.json'), 'utf8'))
const entries = Object.entries(released.exports)

it.each(entries)('%s keeps every released value', async (entry, { values }) => {
  const exported = await import(/* @vite-ignore */ entry)
  const find = (path) => path.split('.').reduce((space, name) => space?.[name], exported)
  expect(values.filter((path) => typeof find(path) !== 'function')).toEqual([])
})

it('keeps the declaration of every released value and type', () => {
  // Inside the package, so that the program can import it by name.
  const folder = join(root, `dist.released-${process.pid}`)
  mkdirSync(folder)
  onTestFinished(() => rmSync(folder, { recursive: true }))
  // Both forms name a type without its type arguments.
  const lines = entries.flatMap(([entry, { values, types }], i) => [
    `import * as entry${i} from '${entry}'`,
    ...[...values, ...types].map((path, j) =>
      path.includes('.')
        ? `import alias${i}_${j} = entry${i}.${path}`
        : `import type { ${path} as alias${i}_${j} } from '${entry}'`,
    ),
  ])
  writeFileSync(join(folder, 'program.ts'), lines.join('\n'))
  const compilerOptions = {
    noEmit: true,
    skipLibCheck: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  const { stdout, status } = spawnSync(join(root, 'node_modules/.bin/tsc'), ['-p', folder], {
    encoding: 'utf8',
  })
  expect([stdout, status]).toEqual(['', 0])
}, 120_000)

describeSetups('released components', (createScene) => {
  it('keep their columns, in order and with their array types', () => {
    const { world, Position } = createScene()
    const components = getTransformComponents(world)
    const expected = released.columns[Position.x instanceof Float64Array ? 'f64' : 'f32']
    for (const [name, columns] of Object.entries(expected)) {
      const found = Object.entries(components[name]).map(
        ([key, array]) => `${key}: ${array.constructor.name}`,
      )
      expect(found, name).toEqual(columns)
    }
  })

  it('keep their places in what installTransforms and getSnapshotComponents return', () => {
    const { world } = createScene()
    const components = getTransformComponents(world)
    const nameOf = (component) => Object.keys(components).find((name) => components[name] === component)
    expect(getSnapshotComponents(world).map(nameOf)).toEqual(released.snapshot)
    expect(released.installed.map((name) => nameOf(installTransforms(world)[name]))).toEqual(
      released.installed,
    )
  })
})
