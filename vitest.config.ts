import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`packages/${path}`, import.meta.url))

const slow = { testTimeout: 300_000, hookTimeout: 300_000, fileParallelism: false }

export default defineConfig({
  test: {
    projects: [
      {
        resolve: {
          alias: [
            { find: /^bitecs-transform$/, replacement: source('ecs-systems/src/index.ts') },
            { find: /^bitecs-transform\/core$/, replacement: source('core/src/index.ts') },
            { find: /^#testing\//, replacement: source('../test/support/') },
            { find: /^#core\//, replacement: source('core/src/') },
          ],
        },
        test: {
          name: 'unit',
          include: ['packages/*/src/**/*.test.ts', 'examples/src/**/*.test.ts', 'test/*.test.ts'],
          testTimeout: 120_000,
        },
      },
      { test: { name: 'browser', include: ['test/browser/*.test.ts'], ...slow } },
      { test: { name: 'install', include: ['test/install/*.test.ts'], ...slow } },
    ],
  },
})
