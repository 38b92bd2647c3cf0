/** A driven arm under a mirrored parent and a fixed step, through a save, a load and the reuse of its ids. */
import { removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { mat4 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildPlanarArm } from '#testing/arms.js'
import { createMeter } from '#testing/meter.js'
import { distance, expectAtMost, expectClose } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const RATE = 20
const TOP_SPEED = 1
const TOP_ACCELERATION = 3
const BENT = [0.2, 0.6, 0.6, 0.6]
const GOAL = [-1, 2.5, 0]

const DRIVERS = {
  'a target with speed limits, recovery and a posture'(scene, { base, tip }) {
    const options = { rotationWeight: 0, speedLimits: true, recover: true, posture: BENT }
    api.addIkTarget(scene.world, tip, { base, target: scene.spawn({ position: GOAL }), ...options })
  },
  'a tool move'(_scene, { chain }) {
    api.moveTool(chain, mat4.fromTranslation([], GOAL), { positionOnly: true })
  },
}

function mirroredTip(angles) {
  let [x, y, heading] = [0, 0, 0]
  for (const angle of angles) {
    heading += angle
    x -= Math.cos(heading)
    y += Math.sin(heading)
  }
  return [x, y, 0]
}

/** Runs a fixed step, meters each tick, and returns the joints' last values. */
function play(scene, joints, seconds, meter) {
  const values = () => joints.map((joint) => scene.Joint.value[joint])
  const afterTick = () => meter.add(values(), 1 / RATE)
  const step = api.createFixedStep(scene.world, { rate: RATE, afterTick })
  for (let time = 0; time < seconds; time += 0.027) step.advance(0.027)
  return values()
}

describeSetups('a mirrored arm under a fixed step', (createScene, tolerance) => {
  it.each(Object.entries(DRIVERS))('goes on after a load, and leaves nothing behind: %s', (_name, drive) => {
    const scene = createScene()
    const arm = buildPlanarArm(scene, BENT.length)
    const { joints } = arm.chain
    const mirror = scene.spawn({ scale: [-1, 1, 1] })
    api.setParent(scene.world, arm.base, mirror)
    arm.pose(BENT)
    for (const joint of joints) {
      api.setSpeedLimit(scene.world, joint, TOP_SPEED)
      api.setAccelerationLimit(scene.world, joint, TOP_ACCELERATION)
    }
    drive(scene, arm)
    const meter = createMeter(BENT)
    // A tick at rest, since a tracker's first acceleration spans a whole tick.
    meter.add(BENT, 1 / RATE)
    const atSave = play(scene, joints, 0.3, meter)
    expect(meter.speed).toBeGreaterThan(0.1)
    expect(distance(mirroredTip(atSave), GOAL)).toBeGreaterThan(0.1)

    const loaded = createScene()
    loaded.spawn()
    const ids = loadScene(loaded.world, saveScene(scene.world))
    const loadedJoints = joints.map((joint) => ids.get(joint))
    const atEnd = play(loaded, loadedJoints, 8, meter)
    expectAtMost(meter.speed, TOP_SPEED + 1e-6 + RATE * tolerance)
    expectAtMost(meter.acceleration, TOP_ACCELERATION + 1e-6 + RATE ** 2 * tolerance)
    expectClose(mirroredTip(atEnd), GOAL, 1e-5 + tolerance)

    removeEntity(scene.world, mirror)
    const heir = buildPlanarArm(scene, BENT.length)
    expect(heir.chain.joints.some((joint) => joints.includes(joint))).toBe(true)
    const heirMeter = createMeter([0, 0, 0, 0])
    play(scene, heir.chain.joints, 0.5, heirMeter)
    expect(heirMeter.speed).toBe(0)
  })
})
