/** Two-bone limbs and look-ats with a weight. The model takes the plugin's rotations, and checks them against the pose below. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expectClose, expectRotation, unit } from '#testing/numbers.js'
import * as model from './model.js'

const isUniform = ({ scale }) => scale.every((size) => Math.abs(Math.abs(size) - Math.abs(scale[0])) < 1e-9)

/** Where `target` is from `node`, in the space of that one's parent. */
function sightOf(node, target) {
  const place = vec3.transformMat4([], model.worldPosition(target), mat4.invert([], model.parentMatrix(node)))
  return vec3.subtract([], place, node.position)
}

const armOf = ({ rotation, scale }, child) =>
  vec3.transformQuat([], vec3.multiply([], model.localPose(child).position, scale), rotation)

export function weights(run) {
  const { nodes, random, tolerance } = run
  const rigs = () => nodes.filter((node) => node.rig?.holder === node).map((node) => node.rig)
  const pickWeight = () => random.pick([0, 0.5, 0.5, 1])

  const showsBelow = run.promise('no weight gives the pose below', (node) =>
    expectRotation(node.rotation, node.below, tolerance),
  )
  const pointsAtTarget = run.promise('a limb points at where its target is in the same frame', (tip) => {
    const { bones, target } = tip.rig
    expectClose(unit(sightOf(bones[0], tip)), unit(sightOf(bones[0], target)), 10 * tolerance)
  })
  const bendsByWeight = run.promise('an elbow bends by its weight from the pose below', (tip) => {
    const { bones, target, weight } = tip.rig
    const [upper, lower] = bones
    const [a, b] = [lower.position, armOf(lower, tip)].map((bone) => vec3.length(bone))
    const span = vec3.length(sightOf(upper, target)) / Math.abs(upper.scale[0])
    const cosine = (span ** 2 - a * a - b * b) / (2 * a * b)
    // Next to straight, the angle magnifies rounding.
    if (Math.abs(Math.abs(cosine) - 1) < 0.01) return
    const before = vec3.angle(lower.position, armOf({ ...lower, rotation: lower.below }, tip))
    const wanted = before + weight * (Math.acos(Math.min(Math.max(cosine, -1), 1)) - before)
    expectClose([Math.cos(vec3.angle(lower.position, armOf(lower, tip)))], [Math.cos(wanted)], 10 * tolerance)
  })
  const looksByWeight = run.promise('a look-at turns by its weight from the pose below', (node) => {
    const by = model.turnBetween(node.below, node.rotation)
    const full = node.rig.weight === 1 ? node.rotation : quat.multiply([], node.rotation, by)
    const front = vec3.transformQuat([], [0, 0, -Math.sign(node.scale[2])], full)
    expectClose(unit(front), unit(sightOf(node, node.rig.target)), 10 * tolerance)
  })

  function spawnBone(parent) {
    const bone = run.spawn(parent)
    const scale = bone.scale.map(Math.sign)
    api.setScale(run.world, bone.eid, scale)
    run.setLocal(bone, { scale })
    return bone
  }

  function attach(holder, bones, target, pole?) {
    const rig = { holder, bones, target, pole, weight: pickWeight(), isLimb: bones.length === 2 }
    for (const node of [holder, ...bones]) Object.assign(node, { rig, shown: null })
    if (!rig.isLimb) return api.addLookAt(run.world, holder.eid, target.eid, { weight: rig.weight })
    const limb = { upper: bones[0].eid, lower: bones[1].eid, tip: holder.eid }
    api.addTwoBoneIk(run.world, limb, { target: target.eid, pole: pole?.eid, weight: rig.weight })
  }

  function dismantle({ rig }) {
    if (!rig) return
    const { TwoBoneIk, LookAt, LookAtWeight } = run.scene
    if (nodes.includes(rig.holder))
      removeComponent(run.world, rig.holder.eid, ...(rig.isLimb ? [TwoBoneIk] : [LookAt, LookAtWeight]))
    for (const node of [rig.holder, ...rig.bones]) node.rig = null
  }

  function check({ holder, bones, target, weight, isLimb }) {
    if (holder.paused || bones.some((bone) => bone.paused || bone.limit)) return
    if (weight === 0) return bones.forEach(showsBelow)
    if (!target || vec3.length(sightOf(bones[0], target)) < 0.2) return
    if (!isLimb) return looksByWeight(holder)
    if (!bones.every(isUniform) || holder.joint || holder.chain) return
    bendsByWeight(holder)
    if (weight === 1) pointsAtTarget(holder)
  }

  const hasRoom = () => rigs().length < 3 && nodes.length < 36

  return {
    edits: {
      spawnLimb(parent) {
        if (!hasRoom()) return false
        const [target, pole] = [random.pick(nodes), random.chance(0.5) ? random.pick(nodes) : undefined]
        const upper = spawnBone(parent)
        const lower = spawnBone(upper)
        attach(run.spawn(lower), [upper, lower], target, pole)
      },
      spawnWeightedLookAt(parent) {
        if (!hasRoom()) return false
        const target = random.pick(nodes)
        const head = run.spawn(parent)
        attach(head, [head], target)
      },
      setWeight() {
        const rig = random.pick(rigs())
        if (!rig) return false
        rig.weight = pickWeight()
        if (rig.isLimb) run.scene.TwoBoneIk.weight[rig.holder.eid] = rig.weight
        else api.setLookAtWeight(run.world, rig.holder.eid, rig.weight)
      },
    },
    driver: (node) => node.rig?.bones.includes(node) && 'weighted',
    // A feature names one need, so a stand-in has the target as its parent and the pole as its need.
    needs: (node) =>
      node.rig?.bones[0] === node ? { parent: node.rig.target, limbPole: node.rig.pole } : node.limbPole,
    stop: dismantle,
    relinking: dismantle,
    removed(gone) {
      for (const node of gone) dismantle(node)
      for (const rig of rigs())
        for (const role of ['target', 'pole']) if (gone.includes(rig[role])) rig[role] = null
    },
    step() {
      for (const bone of rigs().flatMap((rig) => rig.bones)) {
        if (bone.rotation !== bone.shown) bone.below = bone.rotation
        bone.rotation = run.read(api.getRotation, bone)
        bone.isRotationOpen = true
      }
    },
    checkUpdate() {
      for (const rig of rigs()) {
        for (const bone of rig.bones) bone.shown = bone.rotation
        check(rig)
      }
    },
  }
}
