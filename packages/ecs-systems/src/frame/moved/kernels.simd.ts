export { listSlots, stampMoved } from './list.simd'
export { finishLate, sweep } from './propagate.simd'
