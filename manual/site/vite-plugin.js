import { extname, join } from 'node:path'
import { lookup } from 'mrmime'
import { ROOT, renderManual } from './render.js'

/** Puts the manual at `manual/` beside the gallery, in the development server and in a build. */
export function manual() {
  return {
    name: 'manual',
    configureServer({ watcher, middlewares }) {
      let files
      watcher.add(['README.md', 'docs', 'manual/site/static'].map((path) => join(ROOT, path)))
      watcher.on('all', () => {
        files = undefined
      })
      middlewares.use((request, response, next) => {
        const [path] = request.url.split('?')
        if (path === '/manual') return response.writeHead(302, { location: '/manual/' }).end()
        if (!path.startsWith('/manual/')) return next()
        files ??= renderManual()
        const url = path.slice('/manual/'.length) || 'index.html'
        if (!files.has(url)) return next()
        response.writeHead(200, { 'content-type': lookup(extname(url)) }).end(files.get(url))
      })
    },
    generateBundle() {
      for (const [url, source] of renderManual())
        this.emitFile({ type: 'asset', fileName: `manual/${url}`, source })
    },
  }
}
