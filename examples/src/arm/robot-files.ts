import type { Folder } from '../page'

const partsOf = (path: string): string[] =>
  path
    // macOS stores an accent apart from its letter.
    .normalize()
    .toLowerCase()
    .split(/[/\\]+/)
    .filter(Boolean)

function countShared(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((part, i) => part !== b[i])
  return differs < 0 ? a.length : differs
}

/** The paths of a folder's URDF files, those nearest its top first. A lone file counts whatever its name. */
export function listUrdfs(folder: Folder): string[] {
  const paths = [...folder.keys()]
  const urdfs = paths.length === 1 ? paths : paths.filter((path) => /\.urdf$/i.test(path))
  if (urdfs.length > 0)
    return urdfs.sort((a, b) => partsOf(a).length - partsOf(b).length || a.localeCompare(b))
  const hint = paths.some((path) => /\.xacro$/i.test(path)) ? ' Expand its .xacro file with xacro first.' : ''
  throw new Error(`It holds no .urdf file.${hint}`)
}

/**
 * Finds a file that the URDF file at `urdfPath` names. A dropped folder seldom has its package's name or
 * depth, so failing the exact path it takes the one that ends most like it, and of those the nearest.
 */
export function findFile(folder: Folder, urdfPath: string, name: string): Blob | undefined {
  return findByPath(folder, urdfPath, name.trim()) ?? findByPath(folder, urdfPath, unescapeUri(name.trim()))
}

function unescapeUri(name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

function findByPath(folder: Folder, urdfPath: string, name: string): Blob | undefined {
  const exact = urdfPath.split('/').slice(0, -1)
  for (const part of name.split(/[/\\]/)) {
    if (part === '..') exact.pop()
    else if (part !== '.') exact.push(part)
  }
  let best = { file: folder.get(exact.join('/')), ending: 0, nearness: 0 }
  if (best.file) return best.file
  const [backwards, home] = [partsOf(name).reverse(), partsOf(urdfPath)]
  for (const [path, file] of folder) {
    const parts = partsOf(path)
    const nearness = countShared(home, parts)
    const ending = countShared(backwards, parts.reverse())
    if (ending > best.ending || (ending > 0 && ending === best.ending && nearness > best.nearness))
      best = { file, ending, nearness }
  }
  return best.file
}
