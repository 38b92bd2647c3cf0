import { parseXml, type XmlElement } from '@rgrove/parse-xml'
import { quote, UrdfError } from './error.js'

const MAX_DEPTH = 100
const MAX_ELEMENTS = 500_000

/** What opens and closes the markup that holds no elements. */
const OPAQUE = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const

const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length

/**
 * Blanks comments, CDATA and declarations, keeping their line breaks. Robots need none of them, and
 * people put things there that strict XML forbids, such as `--`, `version="0.0"` or a blank first line.
 */
function dropOpaque(text: string): string {
  const kept: string[] = []
  let from = 0
  for (const { index } of text.matchAll(/<[!?]/g)) {
    const kind = index >= from && OPAQUE.find(([open]) => text.startsWith(open, index))
    if (!kind) continue
    const end = text.indexOf(kind[1], index + kind[0].length)
    if (end < 0)
      throw new UrdfError(
        `The file is not well-formed XML: ${kind[0]} on line ${lineAt(text, index)} is never closed.`,
      )
    kept.push(text.slice(from, index), text.slice(index, end).replace(/[^\n]+/g, ''))
    from = end + kind[1].length
  }
  return kept.join('') + text.slice(from)
}

/** Refuses a file that would exhaust the parser's stack or memory, before the parser sees it. */
function checkSize(text: string): void {
  let depth = 0
  let elements = 0
  let tag = -1
  let openQuote = ''
  for (const { 0: mark, index } of text.matchAll(/[<>"']/g)) {
    if (mark === '<') {
      tag = index
      openQuote = ''
    } else if (tag < 0) continue
    else if (mark !== '>') openQuote = openQuote === mark ? '' : openQuote || mark
    else if (openQuote === '') {
      if (text[tag + 1] === '/') depth--
      else if (++elements > MAX_ELEMENTS)
        throw new UrdfError(`The file is too large: the limit is ${MAX_ELEMENTS} elements.`)
      else if (text[tag + 1] !== '!' && text[index - 1] !== '/' && ++depth > MAX_DEPTH) {
        throw new UrdfError(
          `Elements are nested too deeply on line ${lineAt(text, tag)}: the limit is ${MAX_DEPTH} levels.`,
        )
      }
      tag = -1
    }
  }
}

function trimPadding(text: string): string {
  let end = text.length
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--
  return text.slice(0, end).replace(/^\uFEFF+/, '')
}

function hintFor(reason: string, text: string): string {
  if (reason.includes('entity')) return ' Entities from a DOCTYPE are not expanded: write their values out.'
  const [start] = text.trimStart().split('\n', 1)
  if (start === '') return ' It is empty.'
  return start.startsWith('<') ? '' : ` It starts with ${quote(start)}, where <robot> should be.`
}

/** The root element. A document type's entities are never fetched or expanded. */
export function parseRoot(source: string): XmlElement {
  const text = dropOpaque(trimPadding(source).replace(/\r\n?/g, '\n')).replace(
    /&(?!#?[\w.:-]{1,64};)/g,
    '&amp;',
  )
  checkSize(text)
  try {
    return parseXml(text).root as XmlElement
  } catch (cause) {
    const [reason] = (cause as Error).message.split('\n')
    throw new UrdfError(`The file is not well-formed XML: ${reason.slice(0, 200)}.${hintFor(reason, text)}`)
  }
}

export function childrenNamed(element: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = (element?.children ?? []).filter((child): child is XmlElement => child.type === 'element')
  return name === undefined ? elements : elements.filter((child) => child.name === name)
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenNamed(element, name)[0]
}
