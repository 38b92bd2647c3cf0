import type { Columns, Layout } from '../storage/columns.js'
import type { KernelMemory } from '../storage/memory.js'

/** The hot loops. Each back end has them all, and they know columns and slot sets but not bitecs. */
export interface Kernels {
  /** Fills `changedParents` with the transforms whose `Parent.eid` differs from their link. */
  findChangedParents(): void
  /** Fills `worldSpins` with the children that spin in world axes. */
  findWorldSpins(): void
  /** Turns every spinning entity that is not in `worldSpins`. */
  spin(dt: number): void
  /** Advances tweens, and fills `endedSlerps`. */
  slerp(dt: number): void
  /** Moves and clamps the values of independent joints, and fills `mimics` with the others. */
  advanceJoints(dt: number): void
  /** Writes each joint's local pose from its value. */
  poseJoints(): void
  propagate(): void
  /** For SIMD, the memory that holds the columns, and has room for more. */
  readonly memory?: KernelMemory
}

export type BackendName = 'simd' | 'js'

export interface Backend {
  readonly name: BackendName
  readonly layout: Layout
  readonly columns: Columns
  readonly kernels: Kernels
}
