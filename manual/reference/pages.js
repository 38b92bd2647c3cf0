import Slugger from 'github-slugger'
import { describeExport, hasComment } from './describe.js'

const GENERATED = '<!-- `npm run docs` writes this page from the doc comments. -->'

const isFunction = ({ reflection }) => Boolean(reflection.signatures)

/** What keeps exports out of the reference, a sentence each. */
export function listFaults(exports) {
  return exports.flatMap(({ entry, name, topic, reflection }) => [
    ...(topic ? [] : [`${name} of ${entry} has no "// Topic: …" line above it in its entry point.`]),
    ...(hasComment(reflection) ? [] : [`${name} of ${entry} has no doc comment.`]),
  ])
}

/** One page for each topic of each entry point, its functions before its types. */
function groupByTopic(exports) {
  const pages = new Map()
  const files = new Slugger()
  for (const item of exports) {
    const { entry, topic = entry } = item
    const key = `${entry} ${topic}`
    if (!pages.has(key)) pages.set(key, { entry, topic, file: `${files.slug(topic)}.md`, items: [] })
    pages.get(key).items.push(item)
  }
  return [...pages.values()].map(({ items, ...page }) => {
    const anchors = new Slugger()
    anchors.slug(page.topic)
    const sorted = items.toSorted(
      (a, b) => isFunction(b) - isFunction(a) || a.name.localeCompare(b.name, 'en'),
    )
    return {
      ...page,
      items: sorted.map((item) => ({ ...item, url: `${page.file}#${anchors.slug(item.name)}` })),
    }
  })
}

function createLinks(page, pages) {
  const types = [page, ...pages.filter(({ entry }) => entry === page.entry), ...pages]
    .flatMap(({ items }) => items)
    .filter((item) => !isFunction(item))
  return {
    findTypes: (code) =>
      [...new Set(code.match(/\w+/g))].flatMap(
        (word) => types.find(({ reflection }) => reflection.name === word) ?? [],
      ),
    link: ({ name, url }, text = name) => `[\`${text}\`](${url.replace(new RegExp(`^${page.file}`), '')})`,
  }
}

function printTopic(page, pages) {
  const links = createLinks(page, pages)
  const lead = `From \`${page.entry}\`. See [how to read the reference](../api.md).`
  return [`# ${page.topic}`, lead, ...page.items.map((item) => describeExport(item, links))]
}

function printIndex(pages) {
  const entries = [...new Set(pages.map(({ entry }) => entry))]
  const printLine = ({ topic, file, items }) => {
    const names = items.filter(isFunction).map(({ name, url }) => `[\`${name}\`](api/${url})`)
    return `- **[${topic}](api/${file})**${names.length ? `: ${names.join(', ')}` : ''}`
  }
  return [
    '# API reference',
    'Each topic lists its functions, and then their option and result types. A `?` marks what may be left out, and ' +
      'a flag is then false unless its text says otherwise. A function that takes `out` writes its result there. ' +
      '`World` and `EntityId` are types of bitecs. Axes and units are in [Conventions](conventions.md).',
    ...entries.flatMap((entry) => [
      `## ${entry}`,
      pages
        .filter((page) => page.entry === entry)
        .map(printLine)
        .join('\n'),
    ]),
  ]
}

/** The Markdown of the reference, by its path from the project's root. */
export function printReference(exports) {
  const pages = groupByTopic(exports)
  const print = (blocks) => `${[GENERATED, ...blocks].join('\n\n')}\n`
  return new Map([
    ['docs/api.md', print(printIndex(pages))],
    ...pages.map((page) => [`docs/api/${page.file}`, print(printTopic(page, pages))]),
  ])
}
