import Slugger from 'github-slugger'
import hljs from 'highlight.js/lib/core'
import bash from 'highlight.js/lib/languages/bash'
import typescript from 'highlight.js/lib/languages/typescript'
import MarkdownIt from 'markdown-it'

hljs.registerLanguage('bash', bash)
hljs.registerLanguage('typescript', typescript)

const markdown = new MarkdownIt({
  html: true,
  highlight: (code, language) => (hljs.getLanguage(language) ? hljs.highlight(code, { language }).value : ''),
})
markdown.renderer.rules.table_open = () => '<div class="table"><table>\n'
markdown.renderer.rules.table_close = () => '</table></div>\n'

export const { escapeHtml } = markdown.utils

function plainText({ type, content, children }) {
  if (children) return children.map(plainText).join('')
  if (type === 'softbreak') return ' '
  return ['text', 'code_inline', 'fence'].includes(type) ? content : ''
}

function relinkToken(token, relink) {
  if (token.type === 'link_open') token.attrSet('href', relink(token.attrGet('href')))
  if (token.type === 'image') token.attrSet('src', relink(token.attrGet('src')))
  if (token.type.startsWith('html_'))
    token.content = token.content.replace(/(?<=\b(?:src|href)=")[^"]+/g, (url) => relink(url))
  for (const child of token.children ?? []) relinkToken(child, relink)
}

/**
 * A page's HTML, and its plain text under each heading. Headings get the anchors that git hosts give them, and
 * every address goes through `relink`.
 */
export function renderMarkdown(source, relink) {
  const tokens = markdown.parse(source, {})
  const anchors = new Slugger()
  const sections = []
  for (const [i, token] of tokens.entries()) {
    relinkToken(token, relink)
    if (token.type === 'heading_open') {
      const heading = plainText(tokens[i + 1])
      sections.push({ heading, anchor: anchors.slug(heading), text: '' })
      token.attrSet('id', sections.at(-1).anchor)
    } else if (sections.length > 0 && tokens[i - 1].type !== 'heading_open') {
      const section = sections.at(-1)
      section.text = `${section.text} ${plainText(token).replace(/\s+/g, ' ')}`.trim()
    }
  }
  return { html: markdown.renderer.render(tokens, markdown.options, {}), sections }
}
