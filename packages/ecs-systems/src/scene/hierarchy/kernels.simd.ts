import '../../storage/define-constants.simd'

export { findChangedParents } from './changed-parents.simd'
export { propagate } from './propagate.simd'
