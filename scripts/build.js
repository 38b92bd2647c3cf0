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
  // Hexadecimal keeps repeated bytes alike, so it gzips smaller than base64 does.
  return `'${Buffer.from(binary).toString('hex')}'`
}

/** Blending is a module of its own, so that a bundle with no fixed step leaves it out. */
async function buildKernels() {
  const source = `export const KERNELS_HEX: string = ${await compile('index.ts')}
export const BLEND_HEX: string = ${await compile('blend.ts')}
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
