import { readFileSync } from 'node:fs'

/** The fenced code blocks of a page, given by its path from the project's root. */
export function codeBlocks(page) {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8')
  return Array.from(text.matchAll(/^```(\w*)\n(.*?)^```$/gms), ([, language, code]) => ({ language, code }))
}
