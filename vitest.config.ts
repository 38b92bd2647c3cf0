import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const path = (fromRoot: string): string => fileURLToPath(new URL(fromRoot, import.meta.url))

const testing = { find: /^#testing\//, replacement: path('test/support/') }
const sources = [
  { find: /^bitecs-transform$/, replacement: path('packages/ecs-systems/src/index.ts') },
  { find: /^bitecs-transform\/core$/, replacement: path('packages/core/src/index.ts') },
  { find: /^bitecs-transform\/(urdf|gltf)$/, replacement: path('packages/loaders/src/$1/index.ts') },
  { find: /^bitecs-transform\/(pixi|three)$/, replacement: path('packages/renderers/src/$1.ts') },
  {
    find: /^bitecs-transform\/serialization$/,
    replacement: path('packages/ecs-systems/src/frame/saving/index.ts'),
  },
  {
    find: /^bitecs-transform\/threads$/,
    replacement: path('packages/ecs-systems/src/frame/threads/index.ts'),
  },
  { find: /^#core\//, replacement: path('packages/core/src/') },
  { find: /^#ecs\//, replacement: path('packages/ecs-systems/src/') },
]

const slow = { testTimeout: 300_000, hookTimeout: 300_000, fileParallelism: false }

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias: [testing, ...sources] },
        test: {
          name: 'unit',
          include: ['packages/*/src/**/*.test.ts', 'test/*.test.ts'],
          testTimeout: 300_000,
        },
      },
      // These test the built package.
      ...['corpus', 'engines', 'browser', 'install'].map((name) => ({
        resolve: { alias: [testing] },
        test: { name, include: [`test/${name}/*.test.ts`], ...slow },
      })),
    ],
  },
})
