import { element } from './element'

const REGION = /^( *)\/\/ #region key\n([\s\S]*?)\n *\/\/ #endregion/gm
const TOKEN =
  /(?<comment>\/\/.*)|(?<literal>'[^']*'|\b\d[\d_.]*)|(?<keyword>\b(?:await|const|else|for|function|if|let|new|of|return)\b)|(?<call>\w+(?=\())|\w+|./g

function highlight(line: string): HTMLElement {
  const tokens = Array.from(line.matchAll(TOKEN), ({ 0: text, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name])
    return kind ? element('span', { class: kind }, text) : text
  })
  const node = element('span', { class: 'line' }, ...tokens)
  node.style.setProperty('--indent', `${line.length - line.trimStart().length}ch`)
  return node
}

/** Shows the marked regions of a scene's source, so that the page cannot differ from what runs. */
export function createKeyLines(source: string): HTMLElement {
  const regions = Array.from(source.replaceAll('\r', '').matchAll(REGION), ([, indent, body]) =>
    body.replace(new RegExp(`^${indent}`, 'gm'), ''),
  )
  const code = element('code', {}, ...regions.join('\n\n').split('\n').map(highlight))
  return element(
    'section',
    { class: 'key-lines' },
    element('h2', {}, 'The key lines'),
    element('pre', { tabindex: '0' }, code),
  )
}
