/** Random edits, each made to the plugin and to the model. `node.eid` ties the two. */
import { addComponent, addEntity, removeComponent, removeEntity, setComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import * as model from './model.js'
import { createPoseEdits, SPACES } from './pose-edits.js'

export function createEdits(scene, nodes, random, { orphans, tolerance }) {
  const { world, Parent, Spin, Joint, Slerp, Static, FollowPosition } = scene
  const { RotationChain } = api.getTransformComponents(world)
  const scale = () => [0, 1, 2].map(() => random.between(0.8, 1.25) * (random.chance(0.15) ? -1 : 1))
  const isFree = (node) => !node.spin && !node.joint && !node.tween && !node.chain
  const written = (node) => node.paused && api.refreshStatic(world, node.eid)
  const someParent = (node) =>
    random.chance(0.15) ? null : (random.pick(nodes.filter((other) => !model.isWithin(other, node))) ?? null)

  /** Where shear leaves a choice of local pose, the model checks the promise and takes the plugin's pose. */
  function adoptPose(node) {
    const read = (get) => get([], world, node.eid)
    model.setLocal(node, {
      position: read(api.getPosition),
      rotation: read(api.getRotation),
      scale: read(api.getScale),
    })
  }

  function freeGears(isGone) {
    const gears = nodes.filter((node) => node.joint?.mimic && isGone(node.joint.mimic.source))
    for (const { joint } of gears) joint.mimic = null
  }

  function stop(node) {
    scene.update(0)
    model.step(nodes, 0)
    Object.assign(node, model.localPose(node))
    freeGears((source) => source === node)
    for (const component of [Spin, Joint, Slerp, RotationChain]) removeComponent(world, node.eid, component)
    node.spin = node.joint = node.tween = node.chain = null
  }

  function keepingWorld(children, parent, edit) {
    for (const child of children) if (child.joint || child.tween || child.chain) stop(child)
    const before = children.map(model.worldMatrix)
    const exact = edit()
    children.forEach((child, i) => {
      child.parent = parent
      adoptPose(child)
      const from = exact === true ? 0 : 12
      expectClose(
        model.worldMatrix(child).slice(from),
        before[i].slice(from),
        Math.max(tolerance, exact === true ? 1e-4 : 0),
      )
    })
  }

  function forget(gone) {
    freeGears((source) => gone.includes(source))
    for (const node of gone) nodes.splice(nodes.indexOf(node), 1)
  }

  const childrenOf = (node) => nodes.filter((other) => other.parent === node)

  return {
    spawn() {
      if (random.chance(0.3)) addEntity(world)
      const node = model.createNode(someParent(null), random.vector(), random.rotation(), scale())
      node.eid = scene.spawn({ ...node, parent: node.parent?.eid })
      nodes.push(node)
    },
    remove(node) {
      if (orphans === 'keep') keepingWorld(childrenOf(node), null, () => removeEntity(world, node.eid))
      else removeEntity(world, node.eid)
      forget(nodes.filter((other) => model.isWithin(other, node)))
    },
    removeTransform(node) {
      keepingWorld(childrenOf(node), null, () => api.removeTransform(world, node.eid))
      forget([node])
    },
    reparent(node) {
      node.parent = someParent(node)
      const how = random.pick(['call', 'column', 'component'])
      if (how === 'call') api.setParent(world, node.eid, node.parent?.eid ?? null)
      else if (how === 'column') Parent.eid[node.eid] = node.parent?.eid ?? 0
      else setComponent(world, node.eid, Parent, { eid: node.parent?.eid ?? 0 })
    },
    reparentInPlace(node) {
      const parent = someParent(node)
      keepingWorld([node], parent, () =>
        api.setParent(world, node.eid, parent?.eid ?? null, { keepWorld: true }),
      )
    },
    makeCycle(node) {
      const below = random.pick(nodes.filter((other) => model.isWithin(other, node)))
      expect(() => api.setParent(world, node.eid, below.eid)).toThrow(/cycle/)
    },
    ...createPoseEdits(scene, random, { scale, written, adoptPose, tolerance }),
    spin(node) {
      const spin = { velocity: random.vector(3), space: random.pick(SPACES) }
      const add = () => api.addSpin(world, node.eid, spin.velocity, spin.space)
      if (node.joint || node.tween || node.chain) return expect(add).toThrow(/would fight/)
      add()
      node.spin = spin
    },
    joint(node) {
      if (!isFree(node)) return
      const limit = random.pick([Infinity, 1])
      const type = limit === 1 && random.chance(0.5) ? 'prismatic' : 'revolute'
      const joint = {
        type,
        point: random.vector(),
        axis: random.vector(),
        value: random.next(),
        velocity: random.between(-2, 2),
        min: -limit,
        max: limit,
      }
      api.addJoint(world, node.eid, joint)
      node.joint = joint
      const source = random.pick(nodes.filter((other) => other.joint && other !== node))
      if (!source || node.paused || type === 'prismatic' || random.chance(0.5)) return
      joint.mimic = { source, multiplier: random.between(-1, 1), offset: random.next() }
      api.setMimic(world, node.eid, { ...joint.mimic, source: source.eid })
      scene.update(0)
      model.step(nodes, 0)
    },
    slerp(node) {
      if (node.spin || node.joint || node.chain) return
      const [easing, ease] = random.pick([
        ['linear', (t) => t],
        ['easeIn', (t) => t ** 3],
        [Math.sqrt, Math.sqrt],
      ])
      node.tween = {
        from: node.rotation,
        to: random.rotation(),
        duration: random.pick([0.5, 2]),
        elapsed: 0,
        ease,
      }
      api.slerpTo(world, node.eid, node.tween.to, { duration: node.tween.duration, easing })
    },
    chain(node) {
      if (!isFree(node)) return
      const steps = [0, 1].map(() => ({
        point: random.vector(0.5),
        axis: random.vector(),
        angle: 0,
        velocity: random.next(),
      }))
      node.chain = { axes: random.pick(['fixed', 'follower']), steps }
      api.addRotationChain(world, node.eid, node.chain)
      steps[1].angle = random.between(-3, 3)
      api.setChainAngle(world, node.eid, 1, steps[1].angle)
    },
    stop,
    toggleFollowing(node) {
      node.followsPosition = !node.followsPosition
      ;(node.followsPosition ? addComponent : removeComponent)(world, node.eid, FollowPosition)
    },
    toggleStatic(node) {
      if (node.joint?.mimic) return
      node.paused = !node.paused
      ;(node.paused ? addComponent : removeComponent)(world, node.eid, Static)
    },
  }
}
