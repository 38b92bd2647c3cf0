// Compiles the SIMD kernels and the packages into dist/. It needs npm alone, so a git install works.
import { spawnSync } from 'node:child_process'
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

async function compile(entry) {
  let binary
  // Warning 112 is about passing v128 to JavaScript, which no kernel does.
  const flags =
    '--outFile kernels.wasm -O3 --enable simd --importMemory --runtime stub --noAssert --disableWarning 112'
  const { error } = await asc.main([`packages/ecs-systems/assembly/${entry}`, ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = contents
    },
  })
  if (error) throw error
  // One character for each byte gzips far smaller than base64 does. The shift gives the commonest, 253 to 80, one UTF-8 byte.
  return JSON.stringify(Array.from(binary, (byte) => String.fromCharCode(((byte + 3) & 255) + 40)).join(''))
}

/** Blending is a module of its own, so that a bundle with no fixed step leaves it out. */
async function buildKernels() {
  const source = `export const KERNELS_BINARY: string = ${await compile('index.ts')}
export const BLEND_BINARY: string = ${await compile('blend.ts')}
`
  writeFileSync('packages/ecs-systems/src/kernels/binary.generated.ts', source)
}

function buildPackages() {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  // Built aside, so that dist/ holds no stale file and a failed build leaves it as it was.
  const staging = `dist.${process.pid}`
  const { status } = spawnSync(process.execPath, [tsc, '--outDir', staging], { stdio: 'inherit' })
  rmSync(status === 0 ? 'dist' : staging, { recursive: true, force: true })
  if (status !== 0) process.exit(1)
  renameSync(staging, 'dist')
}

await buildKernels()
buildPackages()
