import { gzipSync } from 'node:zlib'
import * as core from 'bitecs-transform/core'
import { expect, it } from 'vitest'
import { bundle } from '#testing/bundle.js'

const spaces = Object.keys(core)
const spaceOf = (file) =>
  spaces.find((space) => file.replaceAll('-', '').match(new RegExp(`core/src/${space}[./]`, 'i')))

it.each(Object.entries(core))(
  'bundles each function of %s with no other namespace, bitecs or WebAssembly',
  async (space, members) => {
    for (const name of Object.keys(members)) {
      const { code, files } = await bundle(
        `import { ${space} } from 'bitecs-transform/core'; console.log(${space}.${name})`,
      )
      expect(new Set(files.map(spaceOf).filter(Boolean))).toEqual(new Set([space]))
      expect(files.filter((file) => !file.includes('dist/core/'))).toEqual([])
      expect(code).not.toContain('WebAssembly')
    }
  },
)

it('bundles the basic plugin in under 20 kB gzipped', async () => {
  const names = 'installTransforms, addTransform, addSpin, updateTransforms'
  const { code } = await bundle(`import { ${names} } from 'bitecs-transform'; console.log(${names})`, [
    /^bitecs(\/|$)/,
  ])
  expect(code).toContain('WebAssembly')
  expect(gzipSync(code).length).toBeLessThan(20_000)
})
