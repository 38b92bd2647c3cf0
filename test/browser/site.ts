import { mkdtemp, rm } from 'node:fs/promises'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'

export interface Site {
  /** Ends in a slash. */
  url: string
  close(): Promise<void>
}

const root = fileURLToPath(new URL('../../examples', import.meta.url))

/** The build is not told this path, so a link that assumes the root fails. */
const BASE = '/any/base/'

/** Builds the examples to static files, and serves them on a free port. */
export async function serveExamples(): Promise<Site> {
  const outDir = await mkdtemp(join(tmpdir(), 'bitecs-transform-examples-'))
  const removeBuild = (): Promise<void> => rm(outDir, { recursive: true, force: true })
  try {
    const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: true } } as const
    await build(config)
    const server = await preview({ ...config, base: BASE, preview: { host: '127.0.0.1', port: 0 } })
    const { port } = server.httpServer.address() as AddressInfo
    return { url: `http://127.0.0.1:${port}${BASE}`, close: () => server.close().finally(removeBuild) }
  } catch (error) {
    await removeBuild()
    throw error
  }
}
