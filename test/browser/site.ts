import { mkdtemp, rm } from 'node:fs/promises'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'

export interface Site {
  /** Ends in a slash. */
  url: string
  /** The same files as a static host serves them, without the headers that isolate a page. */
  plainUrl: string
  close(): Promise<void>
}

const root = fileURLToPath(new URL('../../examples', import.meta.url))

/** The build is not told this path, so a link that assumes the root fails. */
const BASE = '/any/base/'
const ANY_PORT = { host: '127.0.0.1', port: 0 }

/** Builds the examples to static files, and serves them on free ports. */
export async function serveExamples(): Promise<Site> {
  const outDir = await mkdtemp(join(tmpdir(), 'bitecs-transform-examples-'))
  const removeBuild = (): Promise<void> => rm(outDir, { recursive: true, force: true })
  try {
    const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: true } } as const
    await build(config)
    const servers = [
      await preview({ ...config, base: BASE, preview: ANY_PORT }),
      await preview({ ...config, base: BASE, preview: { ...ANY_PORT, headers: {} } }),
    ]
    const [url, plainUrl] = servers.map(
      ({ httpServer }) => `http://127.0.0.1:${(httpServer.address() as AddressInfo).port}${BASE}`,
    )
    async function close(): Promise<void> {
      await Promise.all(servers.map((server) => server.close())).finally(removeBuild)
    }
    return { url, plainUrl, close }
  } catch (error) {
    await removeBuild()
    throw error
  }
}
