import { fileURLToPath } from 'node:url'
import { build } from 'vite'

/** What Vite makes of a user's module, minified, and the files that gave it any code. */
export async function bundle(source, external = []) {
  const entry = fileURLToPath(new URL('entry.js', import.meta.url))
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? source : null),
      },
    ],
    build: { write: false, rolldownOptions: { input: entry, external, tsconfig: false } },
  })
  const [{ code, modules }] = output
  return {
    code,
    files: Object.keys(modules).filter((file) => file !== entry && modules[file].renderedLength > 0),
  }
}
