import { readdirSync, readFileSync } from 'node:fs'

const root = new URL('../../', import.meta.url)

/** The written pages. docs/api/ is generated, and its code blocks are signatures and not programs. */
export const PAGES = [
  'README.md',
  ...readdirSync(new URL('docs', root))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]

export const readPage = (page) => readFileSync(new URL(page, root), 'utf8')

/** The fenced code blocks of a page, given by its path from the project's root. */
export function codeBlocks(page) {
  return Array.from(readPage(page).matchAll(/^```(.*)\n([\s\S]*?)^```$/gm), ([, language, code]) => ({
    language,
    code,
  }))
}

/** What a program says that it prints, in comments after `console.log`. */
export const promisedOutput = (code) =>
  Array.from(code.matchAll(/console\.log.*\/\/ (.*)/g), ([, line]) => `${line}\n`).join('')
