import { setImmediate } from 'node:timers/promises'
import { addEntity, createWorld, deleteWorld, removeEntity, resetWorld } from 'bitecs'
import {
  addJoint,
  addLookAt,
  addSpin,
  addTransform,
  installTransforms,
  updateTransforms,
} from 'bitecs-transform'

function used() {
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

/** The bytes that a world gains over a million spawns and removals, once the compiler has settled. */
function growth() {
  const world = createWorld()
  installTransforms(world, { capacity: 100 })
  const spawn = (parent) => {
    const eid = addEntity(world)
    addTransform(world, eid, { parent })
    return eid
  }
  function churn(spawns) {
    for (let count = 0; count < spawns; count += 50) {
      const tree = [spawn(null)]
      for (let i = 1; i < 50; i++) tree.push(spawn(tree[i >> 1]))
      addSpin(world, tree[0], [0, 0, 1])
      addJoint(world, tree[1], { axis: [0, 0, 1] })
      addJoint(world, tree[2], { axis: [0, 0, 1], mimic: { source: tree[1] } })
      addLookAt(world, tree[49], tree[2])
      updateTransforms(world, 0.01)
      removeEntity(world, tree[0])
    }
  }
  /** One reading swings by up to 200 kB. A leak would raise the lowest of many too. */
  function lowest() {
    let least = Infinity
    for (let i = 0; i < 10; i++) {
      churn(5000)
      least = Math.min(least, used(), used())
    }
    return least
  }
  churn(600_000)
  const before = lowest()
  churn(1_000_000)
  return lowest() - before
}

const worlds = []

async function survives(end) {
  const storage = (() => {
    const world = createWorld()
    const { Position } = installTransforms(world)
    addTransform(world, addEntity(world))
    updateTransforms(world, 0)
    worlds.push(world)
    end(world)
    return new WeakRef(Position.x.buffer)
  })()
  await setImmediate()
  globalThis.gc()
  return storage.deref() !== undefined
}

const kept = {
  live: await survives(() => {}),
  deleted: await survives(deleteWorld),
  reset: await survives(resetWorld),
}
console.log(JSON.stringify({ kept, growth: growth() }))
