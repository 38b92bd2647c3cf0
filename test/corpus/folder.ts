import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

/** Real files by other people, with reference results. They are kept outside the project. */
export function openCorpus(name) {
  if (!process.env.CORPUS) throw new Error('Set CORPUS to the folder that holds robots/ and gltf/.')
  const folder = resolve(process.env.CORPUS, name)
  return {
    path: (file) => join(folder, file),
    bytes: (file) => readFileSync(join(folder, file)),
    files: readdirSync(folder),
    references: readdirSync(folder)
      .filter((file) => file.endsWith('.reference.json'))
      .map((file) => [file.split('.')[0], JSON.parse(readFileSync(join(folder, file), 'utf8'))]),
  }
}
