/** Lets a sync skip the entities that have not moved since it last wrote their items. */
import { STAMP_SHIFT } from '#ecs/frame/moved/stamps.js'
import type { RealArray } from '#ecs/storage/columns.js'
import type { MatrixSource } from './matrix-source.js'

const NO_STAMPS = /* @__PURE__ */ new Uint32Array(0)

/** One for each sync, since each may miss other updates. */
export class MoveFilter {
  private readonly source: MatrixSource
  private stamps: Uint32Array = NO_STAMPS
  /** The world's update that is being written, and the one that the items show if `showsKnownUpdate`. */
  private current = 0
  private shown = 0
  private showsKnownUpdate = false
  private canSkip = false
  /** What `listDue` found: indices into the sync's items. */
  due: Int32Array = new Int32Array(0)

  constructor(source: MatrixSource) {
    this.source = source
  }

  /** Begins a sync's update. If this is false, nothing is known of what moved in `matrices`: write every item. */
  begin(matrices: RealArray): boolean {
    const moved = this.source.findMoved(matrices)
    this.canSkip = this.showsKnownUpdate
    this.showsKnownUpdate = false
    if (!moved) return false
    this.stamps = moved.stamps
    this.current = moved.update | 0
    return true
  }

  hasMoved(offset: number): boolean {
    return !this.canSkip || ((this.stamps[offset >> (4 + STAMP_SHIFT)] - this.shown) | 0) > 0
  }

  /** Ends an update that `begin` allowed. After one that threw before this, the next writes every item. */
  finish(): void {
    this.shown = this.current
    this.showsKnownUpdate = true
  }

  /** In place of `finish`: fills `due` with the items that moved or were not yet placed, and returns how many. */
  listDue(offsets: ArrayLike<number>, isPlaced: boolean[]): number {
    if (this.due.length < offsets.length) this.due = new Int32Array(2 * offsets.length)
    const { due } = this
    let count = 0
    for (let i = 0; i < offsets.length; i++) {
      if (isPlaced[i] && !this.hasMoved(offsets[i])) continue
      isPlaced[i] = true
      due[count++] = i
    }
    this.finish()
    return count
  }
}
