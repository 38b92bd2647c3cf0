import '../../storage/define-constants.simd'

export { findChangedParents } from './changed-parents.simd'
export { finishLate, sweep } from './propagate.simd'
