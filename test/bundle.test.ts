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

const BASIC = ['installTransforms', 'addTransform', 'addSpin', 'updateTransforms']
const OPTIONAL = [
  'features/chains',
  'features/constraints',
  'features/animation',
  'features/ik',
  'frame/fixed-step',
  'frame/moved',
]

/** The basic plugin with some more functions, and the optional features that gave it any code. */
async function bundlePlugin(...more) {
  const names = [...BASIC, ...more].join(', ')
  const { code, files } = await bundle(`import { ${names} } from 'bitecs-transform'; console.log(${names})`, [
    /^bitecs(\/|$)/,
  ])
  return {
    code,
    features: OPTIONAL.filter((folder) =>
      files.some((file) => file.includes(`/${folder}/`) && !file.includes('/moved/stamps.')),
    ),
  }
}

it('bundles the basic plugin in under 20 kB gzipped, with no optional feature', async () => {
  const { code, features } = await bundlePlugin()
  expect(code).toContain('WebAssembly')
  expect(features).toEqual([])
  expect(gzipSync(code).length).toBeLessThan(20_000)
})

it.each([
  ['addJoint, slerpTo, lookAt, getWorldPosition, setParent', []],
  ['addRotationChain', ['features/chains']],
  ['addLookAt', ['features/constraints']],
  ['addSwingTwistLimit', ['features/constraints']],
  ['createClip, playClip', ['features/animation']],
  ['createSkin, writeSkinPalette', ['features/animation']],
  ['createIkChain, solveIk, solveTwoBone', ['features/ik']],
  // An IK target is ordered among the constraints.
  ['addIkTarget', ['features/constraints', 'features/ik']],
  ['createFixedStep', ['frame/fixed-step']],
  ['trackMoved', ['frame/moved']],
])('bundles %s with no unrelated feature', async (names, expected) => {
  expect((await bundlePlugin(names)).features).toEqual(expected)
})
