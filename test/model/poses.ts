/** Setting, moving and reading poses. */
import * as api from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { expectClose, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { fillIn, shorten } from './flat-forms.js'
import * as model from './model.js'

export const SPACES = ['local', 'parent', 'world']

const column = (m, i) => m.slice(4 * i, 4 * i + 3)

export function poses(run) {
  const { random, tolerance } = run
  const matricesAgree = run.promise('WorldMatrix is what the model has', (node) =>
    expectClose(run.scene.matrix(node.eid), model.worldMatrix(node), tolerance),
  )
  const gettersAgree = run.promise('the getters agree with WorldMatrix', (node) => {
    const matrix = run.scene.matrix(node.eid)
    expectClose(run.read(api.getWorldMatrix, node), matrix, tolerance / 10)
    expectClose(run.read(api.getWorldPosition, node), column(matrix, 3), tolerance / 10)
    const lengths = [0, 1, 2].map((i) => vec3.length(column(matrix, i)))
    expectClose(run.read(api.getWorldScale, node).map(Math.abs), lengths, tolerance / 10)
    expectClose(run.read(api.getLocalMatrix, node), model.localMatrix(node), tolerance)
  })
  const gettersAreCurrent = run.promise('the getters are current between updates', (node) =>
    expectClose(run.read(api.getWorldMatrix, node), model.worldMatrix(node), tolerance),
  )

  const pickScale = () => shorten(random, random.scale(), { toOne: true })

  const edits = {
    setPart(node) {
      const [part, set, value] = random.pick([
        ['position', api.setPosition, shorten(random, random.vector())],
        ['rotation', api.setRotation, random.rotation()],
        ['scale', api.setScale, pickScale()],
      ])
      set(run.world, node.eid, value)
      run.setLocal(node, { [part]: fillIn(value, model.localPose(node)[part][2]) })
    },
    addTransformAgain(node) {
      const [position, scale] = [shorten(random, random.vector()), pickScale()]
      const before = model.localPose(node)
      api.addTransform(run.world, node.eid, { position, scale })
      run.setLocal(node, {
        position: fillIn(position, before.position[2]),
        scale: fillIn(scale, before.scale[2]),
      })
    },
    writeColumns(node) {
      const { Position, Rotation, Scale } = run.scene
      const isOwn = run.isFree(node, ['spin', 'limit'])
      node.scale = run.write(Scale, node, random.scale())
      if (isOwn || node.tween) node.position = run.write(Position, node, random.vector())
      if (isOwn) node.rotation = run.write(Rotation, node, random.rotation())
    },
    setWorldPosition(node) {
      const given = shorten(random, random.vector(2))
      const target = fillIn(given, model.worldPosition(node)[2])
      api.setWorldPosition(run.world, node.eid, given)
      run.setLocal(node, {
        position: vec3.transformMat4([], target, mat4.invert([], model.parentMatrix(node))),
      })
    },
    translate(node) {
      const [offset, space] = [shorten(random, random.vector()), random.pick(SPACES)]
      const { position, rotation } = model.localPose(node)
      const fromWorld = mat4.invert([], model.parentMatrix(node)).fill(0, 12, 15)
      const change = { local: mat4.fromQuat([], rotation), parent: mat4.create(), world: fromWorld }[space]
      api.translate(run.world, node.eid, offset, space)
      run.setLocal(node, {
        position: vec3.add([], position, vec3.transformMat4([], fillIn(offset, 0), change)),
      })
    },
    rotate(node) {
      const [axis, angle, space] = [random.vector(), random.between(-3, 3), random.pick(SPACES)]
      const { rotation } = model.localPose(node)
      const inParent = {
        local: vec3.transformQuat([], axis, rotation),
        parent: axis,
        world: model.axisInParent(node, axis),
      }
      api.rotate(run.world, node.eid, turn(axis, angle), space)
      run.setLocal(node, { rotation: quat.multiply([], turn(inParent[space], angle), rotation) })
    },
    rotateAboutLine(node) {
      const [given, axis, angle, space] = [
        shorten(random, random.vector()),
        random.vector(),
        random.between(-7, 7),
        random.pick(SPACES),
      ]
      const change = {
        local: model.localMatrix(node),
        parent: mat4.create(),
        world: mat4.invert([], model.parentMatrix(node)),
      }[space]
      const point = fillIn(given, 0)
      const [a, b] = [point, vec3.add([], point, axis)].map((p) => vec3.transformMat4([], p, change))
      api.rotateAboutLine(run.world, node.eid, given, axis, angle, space)
      const line = { point: a, axis: vec3.subtract([], b, a) }
      run.setLocal(
        node,
        model.moved(model.localPose(node), line, angle * Math.sign(mat4.determinant(change))),
      )
    },
    setAngles(node) {
      const [a, b, c] = random.vector(3)
      const [set, rotation] = random.pick([
        [
          () => api.setEuler(run.world, node.eid, [a, b, c], 'YXZ'),
          quat.rotateZ([], quat.rotateX([], turn(Y, a), b), c),
        ],
        [() => api.setAxisAngle(run.world, node.eid, X, a), turn(X, a)],
        [() => api.setAngle(run.world, node.eid, a), turn(Z, a)],
      ])
      set()
      run.setLocal(node, { rotation })
    },
    setWorldRotation(node) {
      const rotation = random.rotation()
      api.setWorldRotation(run.world, node.eid, rotation)
      run.setLocal(node, { rotation: run.read(api.getRotation, node) })
      const signs = api.getWorldScale([], run.world, node.eid).map(Math.sign)
      expectClose(
        model.unstretched(node),
        mat4.fromRotationTranslationScale([], rotation, [0, 0, 0], signs),
        tolerance,
      )
    },
    setWorldScale(node) {
      const { rotation } = model.localPose(node)
      const wanted = pickScale()
      const unscaled = mat4.multiply([], model.parentMatrix(node), mat4.fromQuat([], rotation))
      const signs = api.getWorldScale([], run.world, node.eid).map((x, i) => Math.sign(x * node.scale[i]))
      api.setWorldScale(run.world, node.eid, wanted)
      const sizes = typeof wanted === 'number' ? [wanted, wanted, wanted] : wanted
      const scale = sizes.map((x, i) => (x * signs[i]) / vec3.length(column(unscaled, i)))
      run.setLocal(node, { scale: fillIn(scale, node.scale[2]) })
    },
    setWorldMatrix(node) {
      const local = mat4.fromRotationTranslationScale([], random.rotation(), random.vector(), random.scale())
      api.setWorldMatrix(run.world, node.eid, mat4.multiply([], model.parentMatrix(node), local))
      run.adoptPose(node)
      expectClose(model.localMatrix(node), local, tolerance)
    },
    lookAt(node) {
      const given = shorten(random, random.vector(20))
      const target = fillIn(given, model.worldPosition(node)[2])
      api.lookAt(run.world, node.eid, given)
      run.setLocal(node, { rotation: run.read(api.getRotation, node) })
      const matrix = model.worldMatrix(node)
      expectClose(unit(column(matrix, 2)), unit(vec3.subtract([], column(matrix, 3), target)), tolerance)
    },
    aimSprite(node) {
      const target = shorten(random, random.vector(20))
      const forward = random.pick([undefined, random.vector(1, 2)])
      const lean = model.parentMatrix(node)[10] * node.scale[2]
      api.lookAt(run.world, node.eid, target, { sprite: true, forward })
      run.setLocal(node, { rotation: run.read(api.getRotation, node) })
      const matrix = model.worldMatrix(node)
      const front = vec3.transformMat4([], fillIn(forward ?? X, 0), [...matrix].fill(0, 12, 15))
      expectClose(unit(front), unit([target[0] - matrix[12], target[1] - matrix[13], 0]), tolerance)
      // It is never turned over.
      if (Math.abs(lean) > 0.01) expect(Math.sign(matrix[10])).toBe(Math.sign(lean))
    },
  }

  return {
    edits,
    checkEdit: gettersAreCurrent,
    checkUpdate() {
      for (const node of run.nodes) matricesAgree(node)
      for (const node of run.nodes) if (random.chance(0.25)) gettersAgree(node)
    },
  }
}
