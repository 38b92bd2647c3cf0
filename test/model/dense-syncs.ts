/**
 * Particles that follow a query, and a mesh that follows one with too little room. It has a generator of its
 * own, and tags nodes as the updates go by, so that they come and go among every other kind of edit.
 */
import { addComponent, Not, removeComponent } from 'bitecs'
import { DENSE_SYNCS } from '#testing/dense-syncs.js'
import { createRandom, expectAtMost, expectClose } from '#testing/numbers.js'
import * as model from './model.js'

const ROOM = 6
/** Some features make entities that are not nodes. */
const Node = {}
const Hidden = {}

const idsOf = (list) => list.map(({ eid }) => eid).sort((a, b) => a - b)

export function denseSyncs(run) {
  const { nodes, tolerance } = run
  const random = createRandom(run.seed)
  const hidden = new Set()
  let particles = null
  let instances = null
  const listShown = () => nodes.filter((node) => !hidden.has(node))

  const areDense = run.promise(
    'syncs draw each matching entity once, as far as there is room',
    (_, shown) => {
      expectClose(idsOf(particles.read()), idsOf(shown), 0)
      expectClose([new Set(idsOf(instances.read())).size], [Math.min(ROOM, shown.length)], 0)
    },
  )
  const holdsItsMatrix = run.promise("an instance holds its entity's matrix", (node, matrix) => {
    expectClose(matrix, run.scene.matrix(node.eid).map(Math.fround), 0)
  })
  const liesAtItsEntity = run.promise(
    "a particle has its entity's place and x axis",
    (node, [a, b, , , x, y]) => {
      const matrix = model.worldMatrix(node)
      expectClose([a, b, x, y], [matrix[0], matrix[1], matrix[12], matrix[13]], tolerance)
    },
  )
  const leavesAtOnce = run.promise('syncs drop an entity at once', () => {
    const shown = new Set(idsOf(listShown()))
    expectAtMost([...particles.read(), ...instances.read()].filter(({ eid }) => !shown.has(eid)).length, 0)
  })

  const tag = (node) => addComponent(run.world, node.eid, Node)

  function toggle(node) {
    if (hidden.delete(node)) return removeComponent(run.world, node.eid, Hidden)
    hidden.add(node)
    addComponent(run.world, node.eid, Hidden)
  }

  return {
    opened() {
      hidden.clear()
      particles = DENSE_SYNCS.particles(run.world, { query: [Node, Not(Hidden)] })
      instances = DENSE_SYNCS.instances(run.world, { query: [Node, Not(Hidden)] }, ROOM)
    },
    spawned: tag,
    loaded: () => nodes.forEach(tag),
    checkEdit: leavesAtOnce,
    checkUpdate() {
      if (nodes.length === 0) return
      for (let i = 0; i < 3; i++) toggle(random.pick(nodes))
      particles.sync.update()
      instances.sync.update()
      const shown = listShown()
      const nodeOf = (eid) => shown.find((node) => node.eid === eid)
      areDense(nodes[0], shown)
      for (const { eid, matrix } of instances.read()) holdsItsMatrix(nodeOf(eid), matrix)
      for (const { eid, flat } of particles.read()) liesAtItsEntity(nodeOf(eid), flat)
    },
  }
}
