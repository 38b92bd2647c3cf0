// Compiles the SIMD kernels and the packages into dist/. It needs npm alone, so a git install works.
import { spawnSync } from 'node:child_process'
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

async function buildKernels() {
  let binary
  // Warning 112 is about passing v128 to JavaScript, which no kernel does.
  const flags =
    '--outFile kernels.wasm -O3 --enable simd --importMemory --runtime stub --noAssert --disableWarning 112'
  const { error } = await asc.main(['packages/ecs-systems/assembly/index.ts', ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = contents
    },
  })
  if (error) throw error
  const source = `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}'\n`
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
