// A classic script, so that the manual can be searched when it is opened from disk too.
const site = new URL('.', document.currentScript.src)
const form = document.querySelector('[role=search]')
const input = form.querySelector('input')
const panel = form.querySelector('.hits')
const [summary, list] = panel.children

const MOST_HITS = 20
const WORD = /[\p{L}\p{N}]+/gu

const splitWords = (text) => text.match(WORD) ?? []
const lowerCase = (word) => word.toLowerCase()
/** Without case and punctuation, and padded so that it matches from the start of a word. */
const flatten = (text) => ` ${splitWords(text).join(' ').toLowerCase()}`

let loading

function loadIndex() {
  loading ??= new Promise((onload, onerror) => {
    const src = new URL('passages.js', site)
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }))
  }).then(() => {
    const index = new MiniSearch({
      idField: 'url',
      fields: ['heading', 'text', 'page'],
      storeFields: ['heading', 'text', 'page'],
      tokenize: splitWords,
      // So that "speed limit" finds setSpeedLimit.
      processTerm: (word) => [...new Set([word, ...word.split(/(?=\p{Lu})/u)].map(lowerCase))],
      searchOptions: { processTerm: lowerCase, combineWith: 'AND', prefix: true, boost: { heading: 4 } },
    })
    index.addAll(window.passages)
    return index
  })
  return loading
}

/** A heading that is the query comes first, and then headings and passages that hold its words in a row. */
function findHits(index, query) {
  const phrase = flatten(query)
  const rank = ({ heading, text }) => {
    if (heading === query.trim()) return 4
    if (flatten(heading) === phrase || flatten(heading.split('.').at(-1)) === phrase) return 3
    if (splitWords(query).length === 1) return 0
    if (flatten(heading.replace(/\p{Lu}/gu, ' $&')).includes(phrase)) return 2
    return Number(flatten(`${heading} ${text}`).includes(phrase))
  }
  const found = index.search(query)
  return (found.length > 0 ? found : index.search(query, { fuzzy: 0.2 }))
    .map((hit) => ({ ...hit, rank: rank(hit) }))
    .sort((a, b) => b.rank - a.rank)
}

function createElement(tag, ...children) {
  const element = document.createElement(tag)
  element.append(...children)
  return element
}

/** The text around the phrase, or else around the first word that was found, with that marked. */
function excerptOf({ text, terms }, query) {
  const match =
    text.match(new RegExp(splitWords(query).join('[^\\p{L}\\p{N}]+'), 'iu')) ??
    text.match(new RegExp(terms.join('|'), 'iu'))
  if (!match) return [text.slice(0, 200)]
  const end = match.index + match[0].length
  const before = text.slice(0, match.index)
  const lead = before.length > 50 ? `… ${before.slice(-50).replace(/^\S* /, '')}` : before
  return [lead, createElement('mark', match[0]), text.slice(end, end + 200)]
}

function createItem(hit, query) {
  const parts = [
    createElement('strong', hit.heading),
    createElement('small', hit.page),
    createElement('span', ...excerptOf(hit, query)),
  ]
  return createElement('li', Object.assign(createElement('a', ...parts), { href: new URL(hit.id, site) }))
}

async function showHits() {
  const index = await loadIndex().catch(() => {
    loading = undefined
  })
  const query = input.value
  const hits = index ? findHits(index, query) : []
  list.replaceChildren(...hits.slice(0, MOST_HITS).map((hit) => createItem(hit, query)))
  if (!index) summary.textContent = 'The search data did not load. Type to try again.'
  else if (hits.length === 0) summary.textContent = `Nothing found for “${query}”.`
  else
    summary.textContent = `${hits.length} found${hits.length > MOST_HITS ? `, the best ${MOST_HITS} shown` : ''}`
  panel.hidden = query.trim() === ''
}

input.addEventListener('focus', showHits)
input.addEventListener('input', showHits)

form.addEventListener('submit', async (event) => {
  event.preventDefault()
  await showHits()
  list.querySelector('a')?.click()
})

form.addEventListener('keydown', (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (!step) return
  event.preventDefault()
  const stops = [input, ...list.querySelectorAll('a')]
  stops[stops.indexOf(document.activeElement) + step]?.focus()
})

document.addEventListener('click', ({ target }) => {
  if (target !== input) panel.hidden = true
})

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') panel.hidden = true
  if (event.key !== '/' || event.target === input) return
  event.preventDefault()
  input.focus()
})
