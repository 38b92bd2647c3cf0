// Compiles the packages and the SIMD kernels into dist/. It needs npm alone, so a git install works.
import { spawnSync } from 'node:child_process'
import { renameSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const { buildKernels, writeEmptyBinaries } = await import('./build-kernels.js')

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
// Built aside, so that dist/ holds no stale file and a failed build leaves it as it was.
const staging = `dist.${process.pid}`
try {
  writeEmptyBinaries()
  const { status } = spawnSync(process.execPath, [tsc, '--outDir', staging], { stdio: 'inherit' })
  if (status !== 0) process.exitCode = 1
  else {
    await buildKernels(join(staging, 'ecs-systems/src'))
    rmSync('dist', { recursive: true, force: true })
    renameSync(staging, 'dist')
  }
} finally {
  rmSync(staging, { recursive: true, force: true })
}
