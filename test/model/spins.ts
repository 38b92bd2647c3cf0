import { removeComponent } from 'bitecs'
import { addSpin } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { turn } from '#testing/numbers.js'
import * as model from './model.js'
import { SPACES } from './poses.js'

export function spins(run) {
  const { nodes, random } = run

  function turnOf(node, dt) {
    const { velocity, space } = node.spin
    return turn(space === 'world' ? model.axisInParent(node, velocity) : velocity, vec3.length(velocity) * dt)
  }

  return {
    edits: {
      spin(node) {
        const spin = { velocity: random.vector(3), space: random.pick(SPACES) }
        const add = () => addSpin(run.world, node.eid, spin.velocity, spin.space)
        if (!run.isFree(node, ['spin', 'limit'])) return expect(add).toThrow(/would fight/)
        add()
        node.spin = spin
      },
      writeSpin() {
        const node = run.prefer((other) => other.spin)
        if (!node) return false
        node.spin.velocity = run.write(run.scene.Spin, node, random.vector(3))
      },
    },
    driver: (node) => node.spin && 'spin',
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.Spin)
      node.spin = null
    },
    step(dt) {
      // World axes are taken from the parents as they are before any has turned.
      const turns = nodes.filter((node) => node.spin && !node.paused).map((node) => [node, turnOf(node, dt)])
      for (const [node, by] of turns) {
        const [first, second] = node.spin.space === 'local' ? [node.rotation, by] : [by, node.rotation]
        node.rotation = quat.multiply([], first, second)
      }
    },
  }
}
