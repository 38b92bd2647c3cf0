// One export as Markdown. typedoc-plugin-markdown leaves defaults out of signatures, and spends a table on each.
import { Comment, ReflectionKind } from 'typedoc'

const LINE_WIDTH = 92

const printType = (type) =>
  String(type)
    .replaceAll('"', "'")
    .replace(/<(ArrayBufferLike|\{\})>/g, '')
const printText = (parts = []) => Comment.combineDisplayParts(parts).replace(/(?<!\n)\n(?!\n)/g, ' ')
const commentOf = ({ comment, signatures }) => comment ?? signatures?.[0].comment

export const hasComment = (reflection) => printText(commentOf(reflection)?.summary) !== ''

function printTypeParameters({ typeParameters }) {
  const print = ({ name, type, default: fallback }) =>
    name + (type ? ` extends ${printType(type)}` : '') + (fallback ? ` = ${printType(fallback)}` : '')
  return typeParameters ? `<${typeParameters.map(print).join(', ')}>` : ''
}

/** A default that names a private constant would tell users nothing, so the comment gives those. */
function printParameter({ name, flags, type, defaultValue }) {
  if (/^(-?(\d|Math\.|Infinity)|'|true$|false$|null$)/.test(defaultValue))
    return `${name}: ${printType(type)} = ${defaultValue}`
  return `${flags.isRest ? '...' : ''}${name}${flags.isOptional || defaultValue ? '?' : ''}: ${printType(type)}`
}

function printSignature(name, signature, width = LINE_WIDTH) {
  const parameters = (signature.parameters ?? []).map(printParameter)
  const wrap = (list) => `${name}${printTypeParameters(signature)}(${list}): ${printType(signature.type)}`
  const line = wrap(parameters.join(', '))
  return line.length <= width ? line : wrap(`\n${parameters.map((text) => `  ${text},\n`).join('')}`)
}

/** What a comment says of parameters, the result and errors. */
function listNotes({ comment, parameters = [] }) {
  const tagged = (tag) => (comment?.getTags(tag) ?? []).map(({ content }) => printText(content))
  return [
    ...parameters.filter(hasComment).map(({ name, comment }) => `\`${name}\`: ${printText(comment.summary)}`),
    ...tagged('@returns').map((text) => `Returns ${text[0].toLowerCase()}${text.slice(1)}`),
    ...tagged('@throws').map((text) => text.replace(/^\w+/, 'Throws `$&`')),
  ]
}

const codeBlock = (code) => `\`\`\`ts\n${code}\n\`\`\``

function describeSignature(name, signature, links) {
  const code = printSignature(name, signature)
  const types = links.findTypes(code.slice(name.length)).map((type) => links.link(type))
  const notes = [...listNotes(signature), ...(types.length ? [`Types: ${types.join(', ')}`] : [])]
  return [codeBlock(code), printText(signature.comment?.summary), notes.map((note) => `- ${note}`).join('\n')]
}

function innerFields(type) {
  return type?.type === 'intersection' ? type.types.flatMap(innerFields) : (type?.declaration?.children ?? [])
}

/** Fields that share a row: those of one type with no comment, and the axes of one vector. */
function groupAlike(fields) {
  const groups = []
  for (const field of fields) {
    const [first] = groups.at(-1) ?? []
    const isAlike =
      first &&
      !hasComment(field) &&
      String(field.type) === String(first.type) &&
      (!hasComment(first) || field.name.replace(/[YZW]$/, 'X') === first.name)
    if (isAlike) groups.at(-1).push(field)
    else groups.push([field])
  }
  return groups
}

/** A row for some fields, and rows for the fields inside them if those are many or have comments. */
function listRows(fields, links, prefix = '') {
  const [field] = fields
  const inner = innerFields(field.type)
  const signature = field.signatures?.[0]
  const type = signature ? printSignature('', signature, Infinity) : printType(field.type)
  const isExpanded = inner.some(hasComment) || (inner.length > 0 && type.length > LINE_WIDTH / 2)
  const [named] = links.findTypes(type)
  const comment = commentOf(field) ?? field.type?.declaration?.signatures?.[0].comment
  const names = fields.map(
    ({ name, flags }, i) => `\`${i ? '' : prefix}${name}${flags.isOptional ? '?' : ''}\``,
  )
  const cells = [
    isExpanded ? `**${names}**` : names.join(', '),
    isExpanded ? '' : named ? links.link(named, type) : `\`${type}\``,
    [printText(comment?.summary), ...listNotes({ comment, parameters: signature?.parameters })].join(' '),
  ]
  const row = `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`
  if (!isExpanded) return [row]
  return [row, ...groupAlike(inner).flatMap((group) => listRows(group, links, `${prefix}${field.name}.`))]
}

function describeAlias(name, reflection) {
  const { type, comment } = reflection
  const isVariable = reflection.kindOf(ReflectionKind.Variable)
  const head = isVariable ? `const ${name}:` : `type ${name}${printTypeParameters(reflection)} =`
  const line = `${head} ${printType(type)}`
  const isListed = line.length > LINE_WIDTH && type.types?.every(({ declaration }) => declaration)
  const code = isListed
    ? [head, ...type.types.map(printType)].join('\n  | ')
    : line.replace(new RegExp(`(?=.{${LINE_WIDTH}})(.{1,${LINE_WIDTH}}) (?=\\|)`, 'g'), '$1\n  ')
  return [codeBlock(code), printText(comment?.summary)]
}

function describeFields(name, reflection, links) {
  const { children = [], extendedTypes = [], typeParameters, comment } = reflection
  const parent = extendedTypes.find((type) => type.reflection)?.reflection
  const rows = children
    .filter((field) => !field.kindOf(ReflectionKind.Constructor))
    .filter((field) => !(field.flags.isInherited && parent?.getChildByName([field.name])))
    .sort((a, b) => b.flags.isInherited - a.flags.isInherited)
    .flatMap((field) => listRows([field], links))
  return [
    typeParameters && codeBlock(`interface ${name}${printTypeParameters(reflection)}`),
    printText(comment?.summary) +
      (parent ? ` It has the fields of ${links.link(links.findTypes(parent.name)[0])} too.` : ''),
    rows.length > 0 && ['| Field | Type | Meaning |', '| --- | --- | --- |', ...rows].join('\n'),
  ]
}

/** `links` finds the public types that a piece of code names, and links to them. */
export function describeExport({ name, reflection }, links) {
  const blocks = reflection.signatures
    ? reflection.signatures.flatMap((signature) => describeSignature(name, signature, links))
    : (reflection.type ? describeAlias : describeFields)(name, reflection, links)
  return [`## ${name}`, ...blocks.filter(Boolean)].join('\n\n')
}
