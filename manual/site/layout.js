import { posix } from 'node:path'
import { escapeHtml } from './markdown.js'

/** A relative address, so that the site works under any path. */
export const addressFrom = (from, to) => posix.relative(posix.dirname(`/${from}`), `/${to}`)

const link = (href, text, attributes = '') =>
  `<a href="${escapeHtml(href)}"${attributes}>${escapeHtml(text)}</a>`

/** A whole HTML page. `menu` holds lists of pages by their heading, and the page's own list comes first. */
export function layOut({ url, title, html, sections }, menu) {
  const to = (target) => addressFrom(url, target)
  const holdsPage = ([, pages]) => pages.some((page) => page.url === url)
  const groups = Object.entries(menu)
    .sort((a, b) => holdsPage(b) - holdsPage(a))
    .map(([heading, pages]) => {
      const links = pages.map((page) =>
        link(to(page.url), page.title, page.url === url ? ' aria-current="page"' : ''),
      )
      return `<h2>${escapeHtml(heading)}</h2>\n${links.join('\n')}`
    })
  const outline = sections.slice(1).map(({ anchor, heading }) => link(`#${anchor}`, heading))
  const top = '../'.repeat(url.split('/').length)
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(url === 'index.html' ? 'Manual' : title)} · bitecs-transform</title>
<link rel="icon" href="${to('favicon.svg')}">
<link rel="stylesheet" href="${to('theme.css')}">
<link rel="stylesheet" href="${to('manual.css')}">
<script defer src="${to('minisearch.js')}"></script>
<script defer src="${to('search.js')}"></script>
</head>
<body>
<header>
${link(to('index.html'), 'bitecs-transform', ' class="name wide-only"')}
<form role="search">
<input type="search" aria-label="Search the manual" placeholder="Search the manual" autocomplete="off" spellcheck="false">
<div class="hits" hidden><p role="status"></p><ol aria-label="Search results"></ol></div>
</form>
${link(to('index.html'), 'Manual', ' class="wide-only"')}
${link(to('api.html'), 'API', ' class="wide-only"')}
${link(top, 'Gallery')}
${link('#all-pages', 'Pages', ' class="to-pages"')}
</header>
<div class="columns">
<main${url.startsWith('api/') ? ' class="reference"' : ''}>
${html}</main>
<nav class="outline" aria-label="On this page">${outline.length > 1 ? `<h2>On this page</h2>\n${outline.join('\n')}` : ''}</nav>
<nav class="pages" id="all-pages" aria-label="Pages">
${groups.join('\n')}
</nav>
</div>
</body>
</html>
`
}
