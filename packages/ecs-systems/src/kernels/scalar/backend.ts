import { type Columns, createColumns, type Layout } from '../../storage/columns.js'
import { allocatePlain } from '../../storage/memory.js'
import type { Backend, Kernels } from '../kernels.js'
import { advanceJoints, poseJoints } from './joints.js'
import { findChangedParents, propagate } from './propagate.js'
import { slerp } from './slerp.js'
import { findWorldSpins, spin } from './spin.js'

export function createScalarKernels(columns: Columns): Kernels {
  return {
    findChangedParents: () => findChangedParents(columns),
    findWorldSpins: () => findWorldSpins(columns),
    spin: (dt) => spin(columns, dt),
    slerp: (dt) => slerp(columns, dt),
    advanceJoints: (dt) => advanceJoints(columns, dt),
    poseJoints: () => poseJoints(columns),
    propagate: () => propagate(columns),
  }
}

export function createScalarBackend(layout: Layout): Backend {
  const columns = createColumns(layout, allocatePlain)
  return { name: 'js', layout, columns, kernels: createScalarKernels(columns) }
}
