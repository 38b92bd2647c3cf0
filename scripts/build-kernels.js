// Beside each file that declares columns this writes their addresses, and beside each kernels.simd.ts its binary.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const SOURCE = 'packages/ecs-systems/src'
/** Every world has these, so they are linked into one module and share their code. */
const BASIC = ['scene/hierarchy', 'features/spins', 'features/tweens', 'features/joints']
const THREADS = 'frame/threads'
const EXTERNAL = /@external\(.*?\)/g
/** The byte after this says whether the memory is shared, which `loadSimdKernels` fills in. */
const MEMORY_IMPORT = '\x03env\x06memory\x02'
// Warning 112 is about passing v128 to JavaScript, which no kernel does.
const FLAGS =
  '--outFile kernels.wasm -O3 --enable simd --importMemory --maximumMemory 32767 --noExportMemory --runtime stub --noAssert --disableWarning 112'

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

function hashSources(group) {
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)))
  const files = new Set(group.map((entry) => join(SOURCE, entry)))
  for (const file of files) {
    const text = readFileSync(file, 'utf8')
    hash.update(text)
    for (const [, path] of text.matchAll(/(?:from|import) '(\.[^']*)'/g))
      files.add(join(dirname(file), `${path}.ts`))
  }
  return hash.digest('hex')
}

/**
 * The commonest bytes, 253 to 82, take one character and the rest two, which gzips far smaller than base64.
 * Those from 0 up become the letters from `a` up, which are common in the code that they are gzipped with.
 */
function encode(byte) {
  const shifted = (byte + 3) & 255
  return ['', '!', '#'][Math.floor(shifted / 86)] + String.fromCharCode(40 + ((shifted + 54) % 86))
}

/**
 * Runs of instructions repeat but their variables differ, so the byte after one that names a local (32 to 34)
 * or a global (35) goes apart, last first.
 */
function splitOffVariables(binary, letters) {
  const [code, locals, globals] = [[], [], []]
  for (let i = 0; i < binary.length; i++) {
    code.push(letters[i])
    if (binary[i] >> 2 === 8) (binary[i] < 35 ? locals : globals).unshift(letters[++i])
  }
  return [code, locals, globals].map((part) => part.join(''))
}

/**
 * Names would be a tenth of the basic module, so it imports each column by its position instead: the shared
 * ones first, and then those of the one folder that the caller passes after them.
 */
function readNumbered(file) {
  const read = (folder) => readFileSync(join(SOURCE, folder, 'addresses.generated.ts'), 'utf8')
  const text = existsSync(file) ? readFileSync(file, 'utf8') : null
  if (!file.endsWith('addresses.generated.ts')) return text
  const paths = (read('storage') + read('scene/state') + text).match(EXTERNAL)
  return text.replace(EXTERNAL, (path) => `@external('', '${paths.indexOf(path)}')`)
}

async function compile(group) {
  const asc = await import('assemblyscript/asc')
  let binary
  const { error } = await asc.main([...group.map((entry) => join(SOURCE, entry)), ...FLAGS.split(' ')], {
    stderr: process.stderr,
    readFile: group.length > 1 ? readNumbered : undefined,
    writeFile: (_name, contents) => {
      binary = contents
    },
  })
  if (error) throw error
  const letters = Array.from(binary, encode)
  letters[Buffer.from(binary).indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] = '~'
  // In a list, because bundlers copy a string constant into each place that uses it.
  return JSON.stringify(splitOffVariables(binary, letters))
}

/** Workers get their script as a string: the compiled `board.ts`, which imports nothing. */
function writeWorkerScript(compiled) {
  const code = readFileSync(join(compiled, THREADS, 'board.js'), 'utf8')
  const text = JSON.stringify(code.replace(/^export |^ *\/\/.*\n|\/\*\*[\s\S]*?\*\/\n/gm, ''))
  writeFileSync(join(SOURCE, THREADS, 'script.generated.ts'), `export const SCRIPT: string = ${text}\n`)
  writeFileSync(join(compiled, THREADS, 'script.generated.js'), `export const SCRIPT = ${text}\n`)
}

/** The kernels need the compiled column declarations, and compiling those needs these files to exist. */
export function writeEmptyBinaries() {
  for (const file of entries.map((entry) => join(SOURCE, binaryOf(entry))))
    if (!existsSync(file)) writeFileSync(file, `export const BINARY: string[] = ['']\n`)
  const script = join(SOURCE, THREADS, 'script.generated.ts')
  if (!existsSync(script)) writeFileSync(script, `export const SCRIPT: string = ''\n`)
}

/** Compiles the kernels whose source has changed, and puts every binary into the folder `compiled`. */
export async function buildKernels(compiled) {
  await writeAddresses(compiled)
  writeWorkerScript(compiled)
  const basic = BASIC.map((folder) => join(folder, 'kernels.simd.ts'))
  const others = entries.filter((entry) => !basic.includes(entry))
  for (const group of [basic, ...others.map((entry) => [entry])]) {
    const [first, ...rest] = group.map(binaryOf)
    const stamp = `// ${hashSources(group)}\n`
    if (!readFileSync(join(SOURCE, first), 'utf8').startsWith(stamp))
      writeFileSync(join(SOURCE, first), `${stamp}export const BINARY: string[] = ${await compile(group)}\n`)
    for (const file of rest) {
      const path = relative(dirname(file), first).replaceAll('\\', '/').replace(/ts$/, 'js')
      writeFileSync(join(SOURCE, file), `export { BINARY } from '${path}'\n`)
    }
    for (const file of [first, ...rest]) {
      const code = readFileSync(join(SOURCE, file), 'utf8').replace(stamp, '').replace(': string[]', '')
      writeFileSync(join(compiled, file.replace(/ts$/, 'js')), code)
    }
  }
}
