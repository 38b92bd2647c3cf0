import { fileURLToPath } from 'node:url'
import { build, type Rolldown } from 'vite'

/** A module and all that it imports, minified by Vite. */
export async function bundle(entry: URL, external: RegExp[] = []): Promise<string> {
  const rolldownOptions = { input: fileURLToPath(entry), external, output: { codeSplitting: false } }
  const built = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, modulePreload: false, rolldownOptions },
  })
  return (built as Rolldown.RolldownOutput).output[0].code
}
