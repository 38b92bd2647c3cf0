import * as core from 'bitecs-transform/core'
import { mat3 } from 'gl-matrix'
import { describe, it } from 'vitest'
import { expectClose, expectRotation, readFixture } from '#testing/numbers.js'

const namespaces = { ...core }
const RETURN_A_NUMBER = ['angleBetween', 'angleAbout', 'twistAngle', 'slewTwist']
const sampleSpline = (out, times, quats, time) =>
  core.spline.sample(out, core.spline.create(times, quats), time)

describe.each(['paper-cases.json', 'core-cases.json', 'scipy-cases.json'])('%s', (file) => {
  it.each(readFixture(file))('$call, case %#', ({ call, args, expect, compare, tolerance }) => {
    const [namespace, name] = call.split('.')
    const run = call === 'spline.sample' ? sampleSpline : namespaces[namespace][name]
    const result = RETURN_A_NUMBER.includes(name) ? [run(...args)] : run([], ...args)
    if (compare === 'values') expectClose(result, [expect].flat(), tolerance)
    else if (compare === 'matrix') expectClose(mat3.fromQuat([], result), expect, tolerance)
    else
      expectRotation(compare === 'euler' ? core.euler.toQuat([], result, args[1]) : result, expect, tolerance)
  })
})
