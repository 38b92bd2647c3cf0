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

export default defineConfig({
  appType: 'mpa',
  base: './',
  plugins: [manual()],
  server: { host: 'localhost', port: 5173, strictPort: true },
  build: { rolldownOptions: { input: pages } },
})
