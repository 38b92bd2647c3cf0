/**
 * Each frame, 1% of 100,000 entities in trees of 50 are removed, spawned or reparented, a third each.
 * The mode `quiet` makes no edits. `bitecs` makes the same entity and component calls on a world with no
 * plugin. It also runs a quiet frame of another world, so that bitecs finds the caches as cold as it does
 * in a real frame.
 */
import { addComponent, addEntity, createWorld, type EntityId, removeEntity, type World } from 'bitecs'
import {
  addSpin,
  addTransform,
  getWorldMatrix,
  getWorldMatrixView,
  installTransforms,
  setParent,
  updateTransforms,
} from 'bitecs-transform'
import { STEP } from '../frames/scenes'
import { compete } from '../harness/race'
import { createRandom } from '../harness/random'

const COUNT = 100_000
const TREE = 50
/** The first half of each tree are its branches, which stay. The rest are leaves, which come and go. */
const BRANCHES = 25
const EDITS = COUNT / 300

const [mode, reach] = process.argv.slice(2)
const random = createRandom(1)
const pick = (count: number): number => Math.floor(count * random())

interface Layer {
  world: World
  spawn(parent: EntityId | null): EntityId
  reparent(eid: EntityId, parent: EntityId): void
  update(): void
}

function plugin(): Layer {
  const world = createWorld()
  installTransforms(world, { capacity: COUNT })
  const [position, velocity] = [
    [1, 0, 0],
    [0, 1, 0],
  ]
  return {
    world,
    spawn(parent) {
      const eid = addEntity(world)
      addTransform(world, eid, { parent, position })
      addSpin(world, eid, velocity)
      return eid
    },
    reparent: (eid, parent) => setParent(world, eid, parent),
    update: () => updateTransforms(world, STEP),
  }
}

function bitecsAlone(): Layer {
  const world = createWorld()
  const components = [{}, {}, {}, {}, { data: [] }, {}]
  const quiet = plugin()
  populate(quiet)
  return {
    world,
    spawn() {
      const eid = addEntity(world)
      for (const component of components) addComponent(world, eid, component)
      return eid
    },
    reparent() {},
    update: quiet.update,
  }
}

function populate(layer: Layer): EntityId[][] {
  const [branches, leaves]: EntityId[][] = [[], []]
  for (let i = 0; i < COUNT; i++) {
    const index = i % TREE
    const first = BRANCHES * Math.floor(i / TREE)
    const eid = layer.spawn(index === 0 ? null : branches[first + pick(Math.min(index, BRANCHES))])
    ;(index < BRANCHES ? branches : leaves).push(eid)
  }
  return [branches, leaves]
}

const layer = mode === 'bitecs' ? bitecsAlone() : plugin()
const { world } = layer
const [branches, leaves] = populate(layer)

function newParent(leaf: number): EntityId {
  return branches[reach === 'scene' ? pick(branches.length) : leaf - (leaf % BRANCHES) + pick(BRANCHES)]
}

function frame(): void {
  for (let i = 0; mode !== 'quiet' && i < EDITS; i++) {
    const leaf = pick(leaves.length)
    removeEntity(world, leaves[leaf])
    leaves[leaf] = layer.spawn(newParent(leaf))
    const moved = pick(leaves.length)
    layer.reparent(leaves[moved], newParent(moved))
  }
  layer.update()
}

// By now nearly every leaf has a new parent, so the frames timed are the steady state.
for (let i = 0; i < 400; i++) frame()
const checked = mode === 'plugin' ? leaves.slice(0, 500) : []
const results = checked.flatMap((eid) =>
  getWorldMatrix([] as number[], world, eid).map((x, i) => x - getWorldMatrixView(world, eid)[i]),
)
compete(() => ({ results, run: frame }))
