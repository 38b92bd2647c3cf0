/** One library's trees. Each job puts their poses back, and then makes one call on every entity. */
import { setPosition, setRotation, setScale } from 'bitecs-transform'
import { Euler, Matrix4, Object3D, Quaternion, Vector3 } from 'three'
import { spawnNodes } from '../features/hierarchy'
import { SCENES } from '../frames/scenes'
import { compete } from '../harness/race'
import { createRandom, randomUnit, randomVector } from '../harness/random'
import { CALLS, type Call, type Input, out } from './calls'
import { INPUT_COUNT } from './passes'

type Passes = typeof import('./passes')

interface Side {
  reset(): void
  callAll(passes: Passes, call: Call, ids: Int32Array): void
  /** What a getter gives for one entity. */
  get(call: Call, id: number): number[]
  /** The world matrices of the checked entities, after an update. */
  matrices(): number[]
}

const { nodes } = SCENES.trees()
const checkedIds = nodes.filter((_, i) => i % 97 === 0).map(({ id }) => id)
/** The same along each axis, because three.js's `lookAt` and `getWorldQuaternion` allow no stretch. */
const scaleOf = (id: number): number => 0.9 + (id % 11) / 50

const random = createRandom(5)
const inputs = Array.from({ length: INPUT_COUNT }, (): Input => {
  const [vector, quat] = [randomVector(random, 1), randomUnit(random, 4)]
  const [point, turn] = [new Vector3(...vector), new Quaternion(...quat)]
  const matrix = new Matrix4().compose(point, turn, new Vector3(2, 2, 2))
  const euler = new Euler().setFromVector3(point)
  const three = { vector: point, axis: point.clone().normalize(), euler, quat: turn, matrix }
  return { vector, quat, matrix: matrix.toArray(), three }
})

function ours(): Side {
  const { world, frame, results } = spawnNodes(nodes)
  return {
    reset() {
      for (const { id, position, rotation } of nodes) {
        setPosition(world, id, position)
        setRotation(world, id, rotation)
        setScale(world, id, [scaleOf(id), scaleOf(id), scaleOf(id)])
      }
    },
    callAll: (passes, call, ids) => passes.callOurs(call, world, ids, inputs),
    get(call, id) {
      out.fill(NaN)
      call.ours(world, id, inputs[id % INPUT_COUNT])
      return Array.from(out)
    },
    matrices() {
      frame(0)
      return results()
    },
  }
}

function theirs(): Side {
  const objects = [new Object3D()]
  objects[0].matrixAutoUpdate = false
  for (const { id, parent } of nodes) {
    // A light looks along −Z, as our entities do.
    objects[id] = Object.assign(new Object3D(), { isLight: true })
    objects[parent].add(objects[id])
  }
  return {
    reset() {
      for (const { id, position, rotation } of nodes) {
        objects[id].position.fromArray(position)
        objects[id].quaternion.fromArray(rotation)
        objects[id].scale.setScalar(scaleOf(id))
      }
    },
    callAll: (passes, call, ids) => passes.callTheirs(call, objects, ids, inputs),
    get: (call, id) => (call.theirs(objects[id], inputs[id % INPUT_COUNT].three) as Vector3).toArray(),
    matrices() {
      objects[0].updateMatrixWorld()
      return checkedIds.flatMap((id) => objects[id].matrixWorld.elements)
    },
  }
}

/** A quaternion and its negative are the same rotation. */
const withOneSign = (numbers: number[]): number[] =>
  numbers.length === 4 && numbers[3] < 0 ? numbers.map((x) => -x) : numbers

const side = process.argv[2] === 'ours' ? ours() : theirs()

compete(async (name) => {
  const call = CALLS[name]
  const passes: Passes = await import(`./passes.ts?${name}`)
  const ids = Int32Array.from(nodes, (_, i) => 1 + (i % (call.entities ?? nodes.length)))
  const run = (): void => side.callAll(passes, call, ids)
  side.reset()
  run()
  const results = call.size
    ? checkedIds.flatMap((id) => withOneSign(side.get(call, id).slice(0, call.size)))
    : side.matrices()
  return { results, run }
})
