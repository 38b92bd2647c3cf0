// VitePress would need the site's path when it is built, and TypeDoc's search finds pages but no passages.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { extname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { addressFrom, layOut } from './layout.js'
import { renderMarkdown } from './markdown.js'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const STATIC_FILES = {
  'favicon.svg': join(ROOT, 'examples/public/favicon.svg'),
  'theme.css': join(ROOT, 'examples/src/page/theme.css'),
  'manual.css': join(ROOT, 'manual/site/static/manual.css'),
  'search.js': join(ROOT, 'manual/site/static/search.js'),
  'minisearch.js': join(createRequire(import.meta.url).resolve('minisearch'), '../../umd/index.js'),
}

const isPicture = (path) => /\.(jpe?g|png|gif|svg|webp)$/.test(path)
const isManual = (path) => path === 'README.md' || path.startsWith('docs/')

/** Where a file of the project lies in the site. */
function urlOf(path) {
  if (path === 'README.md') return 'index.html'
  const place = isManual(path) ? path.slice('docs/'.length) : `source/${path}`
  return isPicture(path) ? place : `${place.replace(/\.md$/, '')}.html`
}

/** A source file is shown as a page, since a browser would download it. */
function readAsMarkdown(path) {
  const text = readFileSync(join(ROOT, path), 'utf8')
  const fence = '`'.repeat(8)
  return path.endsWith('.md') ? text : `# \`${path}\`\n\n${fence}${extname(path).slice(1)}\n${text}\n${fence}`
}

function renderPage(path) {
  const url = urlOf(path)
  const links = []
  const { html, sections } = renderMarkdown(readAsMarkdown(path), (address) => {
    if (/^(\w+:|#)/.test(address)) return address
    const [, file, anchor] = address.match(/([^#]*)(.*)/)
    const target = posix.join(posix.dirname(path), decodeURI(file))
    if (!statSync(join(ROOT, target), { throwIfNoEntry: false })?.isFile()) return address
    links.push(target)
    return addressFrom(url, urlOf(target)) + anchor
  })
  return { path, url, title: sections[0]?.heading ?? path, html, sections, links }
}

/** The README's table orders the manual, and the reference's first page orders the rest. */
function buildMenu(pages) {
  const inOrderOf = (index, pattern) => {
    const { links } = pages.find(({ path }) => path === index)
    const place = ({ path }) => (links.includes(path) ? links.lastIndexOf(path) : links.length)
    return pages.filter(({ path }) => pattern.test(path)).sort((a, b) => place(a) - place(b))
  }
  return {
    Manual: [{ url: 'index.html', title: 'Overview' }, ...inOrderOf('README.md', /^docs\/(?!api[./])/)],
    'API reference': [{ url: 'api.html', title: 'All topics' }, ...inOrderOf('docs/api.md', /^docs\/api\//)],
  }
}

/** A script and not JSON, which a page opened from disk could not load. */
function printSearchData(pages) {
  const passages = pages
    .filter(({ path }) => isManual(path) && path !== 'docs/api.md')
    .flatMap(({ path, url, title, sections }) =>
      sections.map(({ heading, anchor, text }) => ({
        url: `${url}#${anchor}`,
        page: path.startsWith('docs/api/') ? `API: ${title}` : title,
        heading,
        text,
      })),
    )
  return `window.passages = ${JSON.stringify(passages)}\n`
}

/** The files of the site by their path in it: the README, docs/, and whatever those link to. */
export function renderManual() {
  const files = new Map(Object.entries(STATIC_FILES).map(([url, file]) => [url, readFileSync(file)]))
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((file) => file.endsWith('.md'))
  const paths = new Set(['README.md', ...docs.map((file) => `docs/${file.replaceAll('\\', '/')}`)])
  const pages = []
  for (const path of paths) {
    if (isPicture(path)) files.set(urlOf(path), readFileSync(join(ROOT, path)))
    else {
      pages.push(renderPage(path))
      for (const target of pages.at(-1).links) paths.add(target)
    }
  }
  const menu = buildMenu(pages)
  for (const page of pages) files.set(page.url, layOut(page, menu))
  return files.set('passages.js', printSearchData(pages))
}
