import type { SceneColumns } from '../../scene/state/columns.js'
import { type ColumnsOf, columnOf, integer, reals } from '../../storage/columns.js'

/** One number for each group, which in most is a bit for each of its slots. */
const perGroup = /* @__PURE__ */ columnOf(Int32Array, 1 / 32, 1)

export const MOVED_COLUMNS = {
  /** What the propagation under way has done. `stampMoved` empties these. */
  changes: {
    /** A number of the world matrix changed. */
    moved: perGroup,
    /** Only the sign of a zero, or the bits of a NaN. That is no move, but the children inherit it. */
    retouched: perGroup,
    /** Late entities whose own pose or link may be new. */
    pending: perGroup,
  },
  /** What the matrices of still entities were computed from. */
  shadow: {
    /** The slots for which the rest is valid. */
    known: perGroup,
    late: perGroup,
    followers: perGroup,
    parents: integer,
    /** Positions and rotations. */
    poses: reals(7, 7 * 32),
    scales: reals(3, 3 * 32),
    /** For SIMD: 0 if all scales in the group are 1, which then need no copy. */
    scaled: perGroup,
    /** For SIMD: the parents that a group has in other groups, as pairs of a group and its bits. */
    sources: columnOf(Int32Array, 2, 2 * 1024),
    sourceCounts: perGroup,
  },
  /** For SIMD: the local matrices of late entities, whose old world matrices must last until they are compared. */
  lateLocals: reals(16),
  /** The number of propagations that are finished. */
  finished: columnOf(Uint32Array, 0, 1),
  /** Whether a link may have changed since the last of them. */
  reshaped: columnOf(Int32Array, 0, 1),
  /** The propagation in which each slot last moved, and the latest of those in each group. */
  stamps: columnOf(Uint32Array),
  groupStamps: columnOf(Uint32Array, 1 / 32, 1),
  listed: integer,
}

export type MovedColumns = SceneColumns & ColumnsOf<typeof MOVED_COLUMNS>
