// Topic: Rotations

export * as rotation from './rotation/index.js'
export type { Numbers, ReadonlyNumbers } from './types.js'

// Topic: Euler angles

export * as euler from './euler.js'

// Topic: Compound rotations

export * as compound from './compound.js'

// Topic: Lines, screws and matrices

export * as affine from './affine.js'
export * as line from './line.js'
export * as screw from './screw.js'

// Topic: Velocities and splines

export * as angularVelocity from './angular-velocity.js'
export * as spline from './spline.js'
export type { VelocityFrame } from './velocity-frame.js'

// Topic: Changes of frame

export * as frame from './frame.js'
