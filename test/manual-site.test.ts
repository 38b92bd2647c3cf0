import { expect, it } from 'vitest'
import { renderMarkdown } from '../manual/site/markdown.js'
import { renderManual } from '../manual/site/render.js'

const GALLERY = 'https://host.invalid/any/base/'
const SITE = `${GALLERY}manual/`

const files = renderManual()
const pages = [...files].filter(([url]) => url.endsWith('.html'))
const findAddresses = (pattern) =>
  pages.flatMap(([page, html]) =>
    Array.from(html.matchAll(pattern), ([, address]) => ({
      page,
      address,
      url: new URL(address, SITE + page),
    })),
  )
const describeLink = ({ page, address }) => `${page}: ${address}`

function isInSite({ url }) {
  const file = files.get(url.href.split('#')[0].replace(SITE, ''))
  return file !== undefined && (!url.hash || file.includes(` id="${decodeURI(url.hash.slice(1))}"`))
}

it('has no link to a missing page, file or heading', () => {
  const links = findAddresses(/<a href="(?!https?:)([^"]*)"/g).filter(({ url }) => url.href !== GALLERY)
  expect(links.length).toBeGreaterThan(pages.length)
  expect(links.filter((link) => !isInSite(link)).map(describeLink)).toEqual([])
})

it('holds every picture, style and script that it loads', () => {
  const loaded = findAddresses(/<(?:img|link|script)\b[^>]* (?:src|href)="([^"]*)"/g)
  expect(loaded.some(({ address }) => address.endsWith('.jpg'))).toBe(true)
  expect(loaded.filter((link) => !isInSite(link)).map(describeLink)).toEqual([])
})

it('splits a page into passages under the anchors that git hosts give', () => {
  const source = '# 2D, at last\n\nOne\n[two](a.md).\n\n## `a.b<T>`\n\n| x | y |\n| - | - |\n\n## `a.b<T>`\n'
  const { html, sections } = renderMarkdown(source, (address) => `to/${address}`)
  expect(sections).toEqual([
    { heading: '2D, at last', anchor: '2d-at-last', text: 'One two.' },
    { heading: 'a.b<T>', anchor: 'abt', text: 'x y' },
    { heading: 'a.b<T>', anchor: 'abt-1', text: '' },
  ])
  expect(html).toContain('<a href="to/a.md">two</a>')
})
