// Beside each file that declares columns this writes their addresses, and beside each kernels.simd.ts its binary.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const SOURCE = 'packages/ecs-systems/src'
// Warning 112 is about passing v128 to JavaScript, which no kernel does.
const FLAGS =
  '--outFile kernels.wasm -O3 --enable simd --importMemory --runtime stub --noAssert --disableWarning 112'

const filesNamed = (pattern) => readdirSync(SOURCE, { recursive: true }).filter((file) => pattern.test(file))
const entries = filesNamed(/(^|[./\\])kernels\.simd\.ts$/)
const binaryOf = (entry) => entry.replace(/kernels\.simd\.ts$/, 'binary.generated.ts')

function declare(name, indent, tree) {
  const keyword = indent ? '' : 'export declare '
  if (tree.path) return `${indent}@external('', '${tree.path}') ${keyword}const ${name}: ${tree.type}\n`
  const members = Object.entries(tree.members).map(([member, inner]) => declare(member, `${indent}  `, inner))
  return `${indent}${keyword}namespace ${name} {\n${members.join('')}${indent}}\n`
}

/** Lays out every export whose name ends in `_COLUMNS`, to learn which columns it has. */
async function writeAddresses(compiled) {
  const load = (file) => import(pathToFileURL(resolve(compiled, file.replace(/\.ts$/, '.js'))))
  const { createStorage } = await load('storage/memory.ts')
  const { createColumns } = await load('storage/columns.ts')
  const { flattenColumns } = await load('storage/load-kernels.ts')
  const folders = new Map()
  for (const file of filesNamed(/columns\.ts$/)) {
    for (const [name, declaration] of Object.entries(await load(file))) {
      if (!name.endsWith('_COLUMNS')) continue
      const root = folders.get(dirname(file)) ?? { members: {} }
      folders.set(dirname(file), root)
      for (const [path, column] of flattenColumns(
        createColumns(createStorage(1, 'f32', null), declaration),
      )) {
        let tree = root
        for (const part of path.split('.')) tree = tree.members[part] ??= { members: {} }
        Object.assign(tree, { path, type: typeof column === 'number' ? 'i32' : 'usize' })
      }
    }
  }
  for (const [folder, { members }] of folders) {
    const text = Object.entries(members).map(([name, tree]) => declare(name, '', tree))
    writeFileSync(join(SOURCE, folder, 'addresses.generated.ts'), text.join(''))
  }
}

function hashSources(entry) {
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)))
  const files = new Set([join(SOURCE, entry)])
  for (const file of files) {
    const text = readFileSync(file, 'utf8')
    hash.update(text)
    for (const [, path] of text.matchAll(/(?:from|import) '(\.[^']*)'/g))
      files.add(join(dirname(file), `${path}.ts`))
  }
  return hash.digest('hex')
}

async function compile(entry) {
  const asc = await import('assemblyscript/asc')
  let binary
  const { error } = await asc.main([join(SOURCE, entry), ...FLAGS.split(' ')], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = contents
    },
  })
  if (error) throw error
  // One character for each byte gzips far smaller than base64 does. The shift gives the commonest, 253 to 84, one UTF-8 byte.
  return JSON.stringify(Array.from(binary, (byte) => String.fromCharCode(((byte + 3) & 255) + 40)).join(''))
}

/** The kernels need the compiled column declarations, and compiling those needs these files to exist. */
export function writeEmptyBinaries() {
  for (const file of entries.map((entry) => join(SOURCE, binaryOf(entry))))
    if (!existsSync(file)) writeFileSync(file, `export const BINARY: string = ''\n`)
}

/** Compiles the kernels whose source has changed, and puts every binary into the folder `compiled`. */
export async function buildKernels(compiled) {
  await writeAddresses(compiled)
  for (const entry of entries) {
    const file = join(SOURCE, binaryOf(entry))
    const stamp = `// ${hashSources(entry)}\n`
    if (!readFileSync(file, 'utf8').startsWith(stamp))
      writeFileSync(file, `${stamp}export const BINARY: string = ${await compile(entry)}\n`)
    const code = readFileSync(file, 'utf8').replace(stamp, '').replace(': string', '')
    writeFileSync(join(compiled, binaryOf(entry).replace(/\.ts$/, '.js')), code)
  }
}
