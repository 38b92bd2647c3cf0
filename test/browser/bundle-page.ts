import { fileURLToPath } from 'node:url'
import { build } from 'vite'

/** A script of this folder, with its exports in the global `name` and every import of three.js sent to `module`. */
export async function bundlePage(file: string, name: string, module: string): Promise<string> {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: {
      alias: [
        { find: /^three$/, replacement: module },
        { find: /^three(?=\/addons\/)/, replacement: module.split('/')[0] },
      ],
    },
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: fileURLToPath(new URL(file, import.meta.url)),
        preserveEntrySignatures: 'strict',
        tsconfig: false,
        output: { format: 'iife', name },
      },
    },
  })
  return output[0].code
}
