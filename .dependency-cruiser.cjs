// Holds the layers that docs/architecture.md describes. Type imports count.
const SOURCE = '^packages/ecs-systems/src'

/** Lowest first. A folder imports only from those before it. */
const FOLDERS = [
  'storage',
  'bitecs',
  'scene/state',
  'scene/hierarchy',
  'scene/poses',
  'scene/transforms',
  'features',
  'frame',
]

const rule = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more })

module.exports = {
  forbidden: [
    rule('no-circle-of-files', {}, { circular: true }),
    rule('no-circle-of-folders', { path: '^packages/[^/]+/src/' }, { circular: true }, { scope: 'folder' }),
    rule('every-import-resolves', {}, { couldNotResolve: true }),
    ...FOLDERS.slice(0, -1).map((folder, i) =>
      rule(
        `${folder}-imports-downwards`,
        { path: `${SOURCE}/${folder}/` },
        { path: `${SOURCE}/(${FOLDERS.slice(i + 1).join('|')})/` },
      ),
    ),
    rule('storage-knows-no-entities', { path: `${SOURCE}/storage/` }, { path: 'node_modules/bitecs/' }),
    rule(
      'core-knows-no-ecs',
      { path: '^packages/core/' },
      { path: '^packages/(?!core/)|node_modules/bitecs/' },
    ),
    rule('plugin-knows-no-adapters', { path: SOURCE }, { path: '^packages/(loaders|renderers)/' }),
  ],
  options: {
    parser: 'swc',
    tsPreCompilationDeps: true,
    exclude: '\\.test\\.ts$|addresses\\.generated',
    doNotFollow: 'node_modules',
    webpackConfig: { fileName: 'scripts/resolve-sources.cjs' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
}
