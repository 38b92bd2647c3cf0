/** The random edits that set or move a pose. */
import * as api from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expectClose, turn, unit, X, Y, Z } from '#testing/numbers.js'
import * as model from './model.js'

export const SPACES = ['local', 'parent', 'world']

export function createPoseEdits(scene, random, { scale, written, adoptPose, tolerance }) {
  const { world, Position, Rotation, Scale, Spin, Joint } = scene
  const column = (m, i) => m.slice(4 * i, 4 * i + 3)
  return {
    setPart(node) {
      const [part, set, value] = random.pick([
        ['position', api.setPosition, random.vector()],
        ['rotation', api.setRotation, random.rotation()],
        ['scale', api.setScale, scale()],
      ])
      set(world, node.eid, value)
      model.setLocal(node, { [part]: value })
    },
    writeColumns(node) {
      const write = (columns, values) => {
        for (const [i, value] of values.entries()) columns['xyzw'[i]][node.eid] = value
        return values
      }
      node.scale = write(Scale, scale())
      if (!node.joint && !node.chain) node.position = write(Position, random.vector())
      if (!node.joint && !node.tween && !node.chain) node.rotation = write(Rotation, random.rotation())
      if (node.spin) node.spin.velocity = write(Spin, random.vector(3))
      if (node.joint && !node.joint.mimic) node.joint.value = Joint.value[node.eid] = random.between(-3, 3)
      written(node)
    },
    setWorldPosition(node) {
      const target = random.vector(2)
      api.setWorldPosition(world, node.eid, target)
      model.setLocal(node, {
        position: vec3.transformMat4([], target, mat4.invert([], model.parentMatrix(node))),
      })
    },
    translate(node) {
      const [offset, space] = [random.vector(), random.pick(SPACES)]
      const { position, rotation } = model.localPose(node)
      const fromWorld = mat4.invert([], model.parentMatrix(node)).fill(0, 12, 15)
      const change = { local: mat4.fromQuat([], rotation), parent: mat4.create(), world: fromWorld }[space]
      api.translate(world, node.eid, offset, space)
      model.setLocal(node, { position: vec3.add([], position, vec3.transformMat4([], offset, change)) })
    },
    rotate(node) {
      const [axis, angle, space] = [random.vector(), random.between(-3, 3), random.pick(SPACES)]
      const { rotation } = model.localPose(node)
      const inParent = {
        local: vec3.transformQuat([], axis, rotation),
        parent: axis,
        world: model.axisInParent(node, axis),
      }
      api.rotate(world, node.eid, turn(axis, angle), space)
      model.setLocal(node, { rotation: quat.multiply([], turn(inParent[space], angle), rotation) })
    },
    rotateAboutLine(node) {
      const [point, axis, angle, space] = [
        random.vector(),
        random.vector(),
        random.between(-7, 7),
        random.pick(SPACES),
      ]
      const change = {
        local: model.localMatrix(node),
        parent: mat4.create(),
        world: mat4.invert([], model.parentMatrix(node)),
      }[space]
      const [a, b] = [point, vec3.add([], point, axis)].map((p) => vec3.transformMat4([], p, change))
      api.rotateAboutLine(world, node.eid, point, axis, angle, space)
      const line = { point: a, axis: vec3.subtract([], b, a) }
      model.setLocal(
        node,
        model.moved(model.localPose(node), line, angle * Math.sign(mat4.determinant(change))),
      )
    },
    setAngles(node) {
      const [a, b, c] = random.vector(3)
      const [set, rotation] = random.pick([
        [
          () => api.setEuler(world, node.eid, [a, b, c], 'YXZ'),
          quat.rotateZ([], quat.rotateX([], turn(Y, a), b), c),
        ],
        [() => api.setAxisAngle(world, node.eid, X, a), turn(X, a)],
        [() => api.setAngle(world, node.eid, a), turn(Z, a)],
      ])
      set()
      model.setLocal(node, { rotation })
    },
    applyClip(node) {
      if (node.joint || node.chain) return
      const [from, to, t] = [random.vector(), random.vector(), random.next()]
      const channels = [{ node: 0, path: 'translation', times: [0, 1], values: [...from, ...to] }]
      api.applyClip(world, api.createClip(world, { nodes: [node.eid], channels }), t)
      node.position = vec3.lerp([], from, to, t)
    },
    setWorldRotation(node) {
      const rotation = random.rotation()
      api.setWorldRotation(world, node.eid, rotation)
      adoptPose(node)
      const signs = api.getWorldScale([], world, node.eid).map(Math.sign)
      expectClose(
        model.unstretched(node),
        mat4.fromRotationTranslationScale([], rotation, [0, 0, 0], signs),
        tolerance,
      )
    },
    setWorldScale(node) {
      const { rotation } = model.localPose(node)
      const wanted = scale()
      const unscaled = mat4.multiply([], model.parentMatrix(node), mat4.fromQuat([], rotation))
      const signs = api.getWorldScale([], world, node.eid).map((x, i) => Math.sign(x * node.scale[i]))
      api.setWorldScale(world, node.eid, wanted)
      node.scale = wanted.map((x, i) => (x * signs[i]) / vec3.length(column(unscaled, i)))
    },
    setWorldMatrix(node) {
      const local = mat4.fromRotationTranslationScale([], random.rotation(), random.vector(), scale())
      api.setWorldMatrix(world, node.eid, mat4.multiply([], model.parentMatrix(node), local))
      adoptPose(node)
      expectClose(model.localMatrix(node), local, tolerance)
    },
    lookAt(node) {
      const target = random.vector(20)
      api.lookAt(world, node.eid, target)
      adoptPose(node)
      const matrix = model.worldMatrix(node)
      expectClose(unit(column(matrix, 2)), unit(vec3.subtract([], column(matrix, 3), target)), tolerance)
    },
  }
}
