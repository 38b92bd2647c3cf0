import {
  addIkTarget,
  getTransformComponents,
  getWorldMatrix,
  setAccelerationLimit,
  setSpeedLimit,
  setWorldMatrix,
} from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expectAtMost } from './numbers'

/** Puts a target on the tip of `arm.chain`, and measures the joints from outside as it is followed. */
export function follow(arm, options = {}) {
  const { world, chain, Joint, spawn, update } = arm
  const { IkTarget } = getTransformComponents(world)
  const values = () => chain.joints.map((eid) => Joint.value[eid])
  const home = getWorldMatrix([], world, chain.tip)
  const target = spawn()
  setWorldMatrix(world, target, home)
  addIkTarget(world, chain.tip, { base: chain.base, target, ...options })
  const peaks = { step: 0, speed: 0, acceleration: 0 }
  let velocities = values().map(() => 0)
  return {
    home,
    target,
    peaks,
    converged: () => IkTarget.converged[chain.tip] === 1,
    frame(matrix?, dt = 1 / 60) {
      if (matrix) setWorldMatrix(world, target, matrix)
      const before = values()
      update(dt)
      const after = values().map((value, i) => (value - before[i]) / dt)
      for (const [i, eid] of chain.joints.entries()) {
        if (Joint.type[eid] === 0) peaks.step = Math.max(peaks.step, Math.abs(after[i]) * dt)
        peaks.speed = Math.max(peaks.speed, Math.abs(after[i]))
        peaks.acceleration = Math.max(peaks.acceleration, Math.abs(after[i] - velocities[i]) / dt)
        if (!(Joint.value[eid] >= Joint.min[eid] && Joint.value[eid] <= Joint.max[eid]))
          throw new Error(`Joint ${i} is at ${Joint.value[eid]}, outside its limits.`)
      }
      velocities = after
    },
  }
}

export function limitJoints({ world, chain }, speed, acceleration = Infinity) {
  for (const eid of chain.joints) {
    setSpeedLimit(world, eid, speed)
    setAccelerationLimit(world, eid, acceleration)
  }
}

export function shifted(matrix, offset) {
  return mat4.multiply([], mat4.fromTranslation([], offset), matrix)
}

/**
 * Leads the tip on a loop through limits, singularities and places out of reach, at uneven frame rates and in
 * steps under 1% of `reach` and 0.01 rad. Half of the runs start from the zero pose, where most arms are singular.
 */
export function expectBoundedTracking(arm, reach, random, options) {
  const { chain, Joint } = arm
  const spread = random.pick([0, 2])
  for (const eid of chain.joints)
    Joint.value[eid] = Math.min(Math.max(spread * random.between(-1, 1), Joint.min[eid]), Joint.max[eid])
  limitJoints(arm, 2, 15)
  const { home, frame, peaks } = follow(arm, options)
  const direction = () => vec3.normalize([], random.vector())
  const [along, across, axis] = [direction(), direction(), direction()]
  const noise = random.pick([0, 0.001])
  for (let i = 1; i <= 300; i++) {
    const offset = vec3.scale([], along, 0.4 * Math.sin(i / 80))
    vec3.scaleAndAdd(offset, offset, across, 0.2 * (1 - Math.cos(i / 50)))
    vec3.scaleAndAdd(offset, offset, direction(), noise)
    const turned = mat4.rotate([], mat4.rotate([], home, 0.006 * i, axis), noise, direction())
    frame(shifted(turned, vec3.scale(offset, offset, reach)), random.pick([1 / 240, 1 / 60, 1 / 20]))
  }
  expectAtMost(peaks.step, 0.2)
  if (!options.speedLimits) return
  expectAtMost(peaks.speed, 2)
  expectAtMost(peaks.acceleration, 15 + 1e-6)
}

/** Follows poses that the arm itself takes on a smooth path, and returns the share of updates that end on target. */
export function shareOnTarget(arm, random, options = {}) {
  const { world, chain, Joint } = arm
  const waves = chain.joints.map((eid) => {
    const [low, high] = [Math.max(Joint.min[eid], -3), Math.min(Joint.max[eid], 3)]
    const [middle, phase, rate] = [
      random.between(0.3, 0.7),
      random.between(0, 6),
      random.between(0.002, 0.005),
    ]
    return (i) => low + (high - low) * (middle + 0.1 * Math.sin(phase + rate * i))
  })
  const poses = Array.from({ length: 200 }, (_, i) => {
    for (const [k, eid] of chain.joints.entries()) Joint.value[eid] = waves[k](199 - i)
    return getWorldMatrix([], world, chain.tip)
  }).reverse()
  const { frame, converged } = follow(arm, options)
  return (
    poses.filter((pose) => {
      frame(pose)
      return converged()
    }).length / poses.length
  )
}
