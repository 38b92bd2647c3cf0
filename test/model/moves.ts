/** Joint moves under limits. The model takes the plugin's values, and checks their differences and the arrival. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { expectAtMost, expectClose } from '#testing/numbers.js'

const TOP_SPEED = 2
const TOP_ACCELERATION = 5

export function moves(run) {
  const { nodes, random } = run
  const moving = () => nodes.filter((node) => node.move)

  const keepsLimits = run.promise('a move keeps its speed and acceleration limits', ({ move }, speed, dt) => {
    expectAtMost(Math.abs(speed), TOP_SPEED + 1e-6)
    if (move.lastStep)
      expectAtMost(Math.abs(speed - move.speed), (TOP_ACCELERATION * (dt + move.lastStep)) / 2 + 1e-6)
  })
  const arrives = run.promise('a move is at its goal after the time that it returned', (node) => {
    expectClose([node.joint.value, Number(api.isMoving(run.world, node.eid))], [node.move.goal, 0])
  })

  function cancel(node) {
    if (node.move) removeComponent(run.world, node.eid, run.scene.JointMove)
    node.move = null
  }

  return {
    edits: {
      moveJoint() {
        const isFree = ({ joint, arm, paused }) => joint && !joint.mimic && !arm && !paused
        const node =
          (random.chance(0.5) && run.prefer((other) => other.move && isFree(other))) || run.prefer(isFree)
        if (!node) return false
        const { joint, eid } = node
        if (!node.move) joint.velocity = run.scene.Joint.velocity[eid] = 0
        api.setSpeedLimit(run.world, eid, TOP_SPEED)
        api.setAccelerationLimit(run.world, eid, TOP_ACCELERATION)
        const goal = random.between(-1, 1)
        const left = api.moveJoints(run.world, [eid], [goal], { duration: random.pick([0, 1]) })
        node.move = { ...node.move, goal, left, value: joint.value }
      },
    },
    stop: cancel,
    beforeUpdate() {
      // Other edits have made it a mimic, paused it or written its value.
      for (const node of moving())
        if (node.joint.mimic || node.paused || node.joint.value !== node.move.value) cancel(node)
    },
    step(dt) {
      for (const node of moving()) {
        const { joint, move } = node
        joint.value = run.scene.Joint.value[node.eid]
        if (dt > 0 && move.hasRun) {
          const speed = (joint.value - move.value) / dt
          keepsLimits(node, speed, dt)
          Object.assign(move, { speed, lastStep: dt })
        }
        Object.assign(move, { value: joint.value, left: move.left - dt, hasRun: true })
        if (move.left > 1e-12) continue
        arrives(node)
        node.move = null
      }
    },
  }
}
