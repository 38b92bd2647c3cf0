export { fromAxisAngle, toAxisAngle } from './axis-angle.js'
export { integrate } from './integrate.js'
export { slerp } from './interpolation.js'
export { lookAt } from './look-at.js'
