import type { RealArray } from '../../storage/columns.js'

type Column = RealArray | Int32Array

/** Copies the start of some columns. It keeps its views, which would otherwise be garbage each frame. */
export function createCopier(from: readonly Column[], to: readonly Column[]): (length: number) => void {
  let views: Column[] = []
  let covered = 0
  return (length) => {
    if (length > covered) {
      covered = length + (length >> 3)
      views = from.map((column) => column.subarray(0, covered))
    }
    for (let i = 0; i < views.length; i++) to[i].set(views[i])
  }
}
