// Writes the API pages of the manual from the declarations in dist/, which keep the doc comments.
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const { name: packageName, exports: entries } = JSON.parse(
  readFileSync(new URL('package.json', root), 'utf8'),
)

const COMMENT = String.raw`(?:/\*\*((?:(?!\*/)[^])*)\*/\s*)?`

function prose(comment = '') {
  const text = comment
    .replace(/^\s*\* ?/gm, '')
    .replace(/\s+/g, ' ')
    .trim()
  return text
    .replace(/@param (\S+) -/g, '`$1`:')
    .replace(/@returns (.)/g, (_, letter) => `Returns ${letter.toLowerCase()}`)
    .replace(/@throws (\w+)/g, 'Throws `$1`')
}

/** The names in a parameter list, without their types. */
function parameterNames(declaration) {
  let list = declaration
    .replaceAll('=>', '')
    .replace(/<[^(]*>\(/, '(')
    .replace(/^[^(]*\(/, '')
  for (const inner = /\([^()]*\)|\{[^{}]*\}|<[^<>]*>/; inner.test(list); ) list = list.replace(inner, '')
  return [...list.split(')')[0].matchAll(/(\w+\??):/g)].map(([, name]) => name).join(', ')
}

function describeInterface(name, heritage, body, comment) {
  const members = body.matchAll(new RegExp(String.raw`^ {4}${COMMENT}(?:readonly )?(\w+\??)[:(<]`, 'gm'))
  const fields = Array.from(members, ([, text, field]) => `  - \`${field}\`${text ? `: ${prose(text)}` : ''}`)
  const parent = heritage.replace(/<.*>/, '').match(/extends (\w+)/)?.[1]
  const summary = [prose(comment), parent && `Has the fields of \`${parent}\` too.`].filter(Boolean).join(' ')
  return [`- **\`${name}\`** ${summary}`.trimEnd(), ...fields].join('\n')
}

/** What a declaration file exports, by name, following its re-exports. */
function readExports(file, prefix = '') {
  const text = readFileSync(file, 'utf8')
  const resolve = (path) =>
    new URL(path.replace(/\.js$/, '.d.ts').replace('#core/', `${root}dist/core/src/`), file)
  const found = new Map()
  for (const [, comment, name, rest] of text.matchAll(
    new RegExp(String.raw`${COMMENT}^export declare function (\w+)([^]*?);$(?!\n[ }])`, 'gm'),
  )) {
    found.set(name, {
      kind: 'Functions',
      text: `- **\`${prefix}${name}(${parameterNames(rest)})\`** ${prose(comment)}`.trimEnd(),
    })
  }
  for (const [, comment, name, heritage, body] of text.matchAll(
    new RegExp(String.raw`${COMMENT}^export (?:interface|declare class) (\w+)(.*)\{$([^]*?)^\}`, 'gm'),
  )) {
    found.set(name, { kind: 'Types', text: describeInterface(prefix + name, heritage, body, comment) })
  }
  for (const [, comment, name, type] of text.matchAll(
    new RegExp(String.raw`${COMMENT}^export type (\w+) = (.*)`, 'gm'),
  )) {
    const choices = /^'[^(]*$/.test(type) ? `\`${type.replace(';', '')}\`. ` : ''
    found.set(name, {
      kind: 'Types',
      text: `- **\`${prefix}${name}\`** ${choices}${prose(comment)}`.trimEnd(),
    })
  }
  for (const [, names, path] of text.matchAll(/^export (?:type )?\{(.*)\} from '(.*)'/gm)) {
    const source = readExports(resolve(path), prefix)
    for (const name of names.replaceAll('type ', '').match(/\w+/g)) found.set(name, source.get(name))
  }
  for (const [, space, path] of text.matchAll(/^export \* as (\w+) from '(.*)'/gm)) {
    for (const [name, item] of readExports(resolve(path), `${space}.`))
      found.set(`${space}.${name}`, { ...item, kind: space })
  }
  return found
}

function describeEntry(entry) {
  const groups = new Map()
  const items = [...readExports(new URL(entries[entry].types, root))].sort(([a], [b]) =>
    a.localeCompare(b, 'en'),
  )
  for (const [, { kind, text }] of items) groups.set(kind, [...(groups.get(kind) ?? []), text])
  const sections = [...groups].sort(([a], [b]) => Number(a === 'Types') - Number(b === 'Types'))
  return [
    `## ${packageName}${entry.slice(1)}`,
    ...sections.map(([kind, lines]) => `### ${kind}\n\n${lines.join('\n')}`),
  ].join('\n\n')
}

function page(title, paths) {
  return `# ${title}\n\n\`npm run docs\` generates this page from the doc comments.\n\n${paths.map(describeEntry).join('\n\n')}\n`
}

export function apiPages() {
  const plugin = Object.keys(entries).filter((entry) => entries[entry].types && entry !== './core')
  return {
    'docs/api.md': page('API reference', plugin),
    'docs/api-core.md': page('API reference of the core', ['./core']),
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, text] of Object.entries(apiPages())) writeFileSync(new URL(path, root), text)
}
