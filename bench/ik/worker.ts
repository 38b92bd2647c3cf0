import { createWorld } from 'bitecs'
import { createIkChain, findIkSolutions, getWorldMatrix, installTransforms, solveIk } from 'bitecs-transform'
import { spawnDh } from 'bitecs-transform/urdf'
import { reply } from '../harness/isolate'
import { measure } from '../harness/measure'
import { createRandom } from '../harness/random'
import { ROBOTS } from './robots'

const { rows, convention } = ROBOTS[process.argv[2]]
const world = createWorld()
const { Joint } = installTransforms(world, { capacity: 10, precision: 'f64' })
const { root, joints, tip } = spawnDh(world, rows, convention)
const chain = createIkChain(world, { base: root, tip })

function pose(values: readonly number[]): void {
  for (let i = 0; i < joints.length; i++) Joint.value[joints[i]] = values[i]
}

const random = createRandom(1)
const start = rows.map(({ min, max }) => (min + max) / 2)
const poses = Array.from({ length: 1000 }, () => rows.map(({ min, max }) => min + random() * (max - min)))
const targets = poses.map((values) => {
  pose(values)
  return getWorldMatrix([] as number[], world, tip)
})

function time(solve: (target: number[]) => boolean): { microseconds: number; solved: number } {
  let solved = 0
  const { median } = measure(() => {
    solved = 0
    for (const target of targets) {
      pose(start)
      if (solve(target)) solved++
    }
  })
  return { microseconds: (1000 * median) / targets.length, solved: solved / targets.length }
}

/** The share of the targets whose solutions include the values that made them, but for whole turns. */
function measureRecovery(): number {
  const recovered = targets.filter((target, i) =>
    findIkSolutions(chain, target).some((solution) =>
      poses[i].every((value, v) => Math.abs(Math.sin((value - solution[v]) / 2)) < 1e-6),
    ),
  )
  return recovered.length / targets.length
}

reply({
  one: time((target) => solveIk(chain, target).converged),
  every: rows.length === 6 && {
    ...time((target) => findIkSolutions(chain, target).length > 0),
    solved: measureRecovery(),
  },
  problem: { rows, convention, start, poses, targets },
})
