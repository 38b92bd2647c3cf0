import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'
import { manual } from '../manual/site/vite-plugin.js'

const root = fileURLToPath(new URL('.', import.meta.url))

// Every folder with an index.html is a scene.
const pages = ['.', ...readdirSync(root).filter((name) => name !== 'dist')]
  .map((folder) => join(root, folder, 'index.html'))
  .filter((page) => existsSync(page))

// Threads need a cross-origin isolated page. The preview server takes its headers from the dev server.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

export default defineConfig({
  appType: 'mpa',
  base: './',
  plugins: [manual()],
  server: { host: 'localhost', port: 5173, strictPort: true, headers },
  build: { rolldownOptions: { input: pages } },
})
