import { getChildren, getParent, getWorldMatrix } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { createRandom, expectClose, rounds } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createEdits } from './model/edits.js'
import { step, worldMatrix } from './model/model.js'

const seeds = Array.from({ length: rounds(12) }, (_, i) => i + 1)

describeSetups('random edits against a naive model', (createScene, oneStepTolerance) => {
  // Rounding builds up over hundreds of edits, in trees that are several units across.
  const tolerance = 200 * oneStepTolerance

  it.each(seeds)('agree for seed %d', (seed) => {
    const random = createRandom(seed)
    const orphans = seed % 2 ? 'remove' : 'keep'
    const scene = createScene({ orphans, capacity: 1000 })
    const nodes = []
    const edits = createEdits(scene, nodes, random, { orphans, tolerance })
    const expectAgreement = (node, actual, label) =>
      expectClose(actual, worldMatrix(node), tolerance, `${label}, entity ${node.eid}:`)

    for (let round = 0; round < 600; round++) {
      const name =
        nodes.length < 40 && random.chance(0.3 + Number(nodes.length < 5))
          ? 'spawn'
          : random.pick(Object.keys(edits))
      const label = `round ${round}, after ${name}`
      edits[name](random.pick(nodes))
      if (nodes.length > 0 && random.chance(0.3)) {
        const node = random.pick(nodes)
        expectAgreement(node, getWorldMatrix([], scene.world, node.eid), label)
        expect(getParent(scene.world, node.eid)).toBe(node.parent?.eid ?? null)
        const children = nodes.filter((other) => other.parent === node).map((child) => child.eid)
        expect(new Set(getChildren(scene.world, node.eid))).toEqual(new Set(children))
      }
      if (random.chance(0.2)) {
        const dt = random.pick([0, 1 / 64, 1 / 4, 1.5])
        scene.update(dt)
        step(nodes, dt)
        for (const node of nodes) expectAgreement(node, scene.matrix(node.eid), label)
      }
    }
  })
})
