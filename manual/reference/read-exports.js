// Reads the sources and not dist/, because declaration files drop the defaults of parameters.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Application, Context, Converter, ReflectionKind, ReflectionType, TSConfigReader } from 'typedoc'
import ts from 'typescript'
import { readTopics } from './index-file.js'

function listEntryPoints(root) {
  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  return Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => ({
      entry: name + path.slice(1),
      file: join(root, types.replace('dist', 'packages').replace('.d.ts', '.ts')),
    }))
}

function listPublicSymbols({ checker }, module) {
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
    return symbol.flags & ts.SymbolFlags.Module ? listPublicSymbols({ checker }, symbol) : [symbol]
  })
}

/** A type that users cannot import has no entry, so it is written out where it is used. */
function inlinePrivateTypes(files) {
  let publicSymbols
  Context.prototype.shouldInline = function (used) {
    const { checker, program } = this
    publicSymbols ??= files.flatMap((file) =>
      listPublicSymbols(this, checker.getSymbolAtLocation(program.getSourceFile(file))),
    )
    const symbol = this.resolveAliasedSymbol(used)
    return (
      Boolean(symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface)) &&
      !symbol.declarations[0].getSourceFile().fileName.includes('/node_modules/') &&
      !publicSymbols.includes(symbol)
    )
  }
}

/**
 * Keeps types as they are written, or `EntityId` would become `number`. A private generic type, such as a
 * component's columns, is the exception: TypeDoc inlines it only if it does not see how it was written.
 */
function preferWrittenTypes(converter) {
  const convertType = converter.convertType.bind(converter)
  converter.convertType = (context, type, written) => {
    const isInlined = written?.typeName && context.shouldInline(context.getSymbolAtLocation(written.typeName))
    return convertType(context, written && !isInlined ? written : type)
  }
}

/** TypeDoc drops a constraint that is another type parameter, and prints a method of a type literal as `any`. */
function keepWholeSignatures(converter) {
  converter.on(Converter.EVENT_CREATE_TYPE_PARAMETER, (context, parameter) => {
    const written = context.getSymbolFromReflection(parameter)?.declarations[0].constraint
    if (written) parameter.type ??= converter.convertType(context.withScope(parameter), written)
  })
  converter.on(Converter.EVENT_END, ({ project }) => {
    for (const method of project.getReflectionsByKind(ReflectionKind.Method))
      if (method.parent.kindOf(ReflectionKind.TypeLiteral)) method.type = new ReflectionType(method)
  })
}

function listMembers(exported) {
  const { name } = exported
  const reflection = exported.getTargetReflectionDeep?.() ?? exported
  if (!reflection.kindOf(ReflectionKind.Namespace)) return [{ name, reflection }]
  return reflection.children.flatMap(listMembers).map((item) => ({ ...item, name: `${name}.${item.name}` }))
}

/** Every export of the package at `root` as `{ entry, topic, name, reflection }`, topics in their file's order. */
export async function readExports(root) {
  const entryPoints = listEntryPoints(root)
  const files = entryPoints.map(({ file }) => file)
  const app = await Application.bootstrap(
    {
      entryPoints: files,
      tsconfig: join(root, 'tsconfig.json'),
      alwaysCreateEntryPointModule: true,
      excludeExternals: true,
      skipErrorChecking: true,
      disableGit: true,
      sourceLinkTemplate: '{path}',
      readme: 'none',
      sort: ['source-order'],
      logLevel: 'Warn',
    },
    [new TSConfigReader()],
  )
  inlinePrivateTypes(files)
  preferWrittenTypes(app.converter)
  keepWholeSignatures(app.converter)
  const { children: modules } = await app.convert()
  return entryPoints.flatMap(({ entry, file }) => {
    const topics = readTopics(readFileSync(file, 'utf8'))
    const order = [...topics.values()]
    const { children = [] } = modules.find(({ sources }) => join(sources[0].fullFileName) === file)
    return children
      .flatMap((exported) =>
        listMembers(exported).map((item) => ({ ...item, entry, topic: topics.get(exported.name) })),
      )
      .sort((a, b) => order.indexOf(a.topic) - order.indexOf(b.topic))
  })
}
