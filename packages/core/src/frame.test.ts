import { mat3 } from 'gl-matrix'
import { it } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import { euler, frame } from './index.js'

it('gives the printed matrix of the Roe angles 60°, 30°, 45°, and the angles back', () => {
  const angles = [Math.PI / 3, Math.PI / 6, Math.PI / 4]
  const printed = mat3.transpose([], [-0.3062, 0.8839, -0.3536, -0.9186, -0.1768, 0.3536, 0.25, 0.433, 0.866])
  expectClose(frame.toMat3([], euler.toQuat([], angles, 'ZYZ')), printed, 1e-4)
  expectClose(euler.fromQuat([], frame.fromMat3([], printed), 'ZYZ'), angles, 2e-4)
})

it("gives Palazzolo's matrix for a third of a turn about the diagonal", () => {
  expectClose(
    frame.axisAngleMatrix([], [1, 1, 1], (2 * Math.PI) / 3),
    mat3.transpose([], [0, 1, 0, 0, 0, 1, 1, 0, 0]),
  )
})
