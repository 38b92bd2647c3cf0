import { createIkChain, getJacobian, getWorldMatrix, solveIk } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildUr5 } from '#testing/arms.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('a chain that was used before', (createScene) => {
  it('sees a direct write to any column that shapes it, and a mirror on its base', () => {
    const scene = createScene()
    const { Joint, Position, Rotation, Scale } = scene
    const { world, base, tip, chain, pose } = buildUr5(scene)
    const lines = Object.keys(Joint).filter((name) => /^(point|axis|rest)/.test(name))
    const poses = [Position, Rotation, Scale].flatMap(Object.values)
    const edits = [
      ...[...lines.map((name) => Joint[name]), ...Object.values(Scale)].map((column) => [
        column,
        chain.joints[2],
      ]),
      ...poses.flatMap((column) => [base, tip].map((eid) => [column, eid])),
    ]
    expect(lines).toHaveLength(13)
    for (const [column, eid] of edits) {
      const before = column[eid]
      getJacobian([], chain)
      column[eid] = 0.25 - before
      pose([0.4, -1.1, 1.3, -0.5, 1.1, 0.3])
      const target = getWorldMatrix([], world, tip)
      const [used, fresh] = [chain, createIkChain(world, { base, tip })].map((each) => {
        pose([0.3, -1, 1.2, -0.4, 1, 0.2])
        return [getJacobian([], each), solveIk(each, target, { maxIterations: 20 })]
      })
      expect(used).toEqual(fresh)
      column[eid] = before
    }
  })
})
