import ts from 'typescript'

function exportedNames(statement) {
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause
    return clause ? (clause.elements ?? [clause]).map(({ name }) => name.text) : []
  }
  if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return []
  return (statement.declarationList?.declarations ?? [statement]).map(({ name }) => name.text)
}

/** The topic of each name that an entry point exports: that of the nearest `// Topic: …` line above it. */
export function readTopics(source) {
  const headings = [...source.matchAll(/^\/\/ Topic: (.+)/gm)]
  const file = ts.createSourceFile('index.ts', source, ts.ScriptTarget.Latest)
  return new Map(
    file.statements.flatMap((statement) => {
      const topic = headings.findLast(({ index }) => index < statement.getStart(file))?.[1]
      return exportedNames(statement).map((name) => [name, topic])
    }),
  )
}
