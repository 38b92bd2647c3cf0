import { addComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { Matrix4, Quaternion, Vector3 } from 'three'
import { expect, it } from 'vitest'
import { describeSetups } from '#testing/scene.js'

function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length)
  for (const [i, value] of expected.entries()) expect(Math.abs(actual[i] - value)).toBeLessThan(1e-12)
}

describeSetups('climbing to the root', (createScene) => {
  /** A chain whose rotations are written straight into the columns, at any length. */
  function buildChain(followers) {
    const scene = createScene()
    const { world, spawn, Position, Rotation, Scale, FollowPosition } = scene
    const read = (component, eid) => Object.values(component).map((column) => column[eid])
    const links = []
    let matrix = new Matrix4()
    for (let i = 0; i < 7; i++) {
      const scale = [i % 3 ? 1.25 : -0.5, 0.75, i === 4 ? -1 : 1.5]
      const rotation = [Math.sin(i), 0.3, Math.cos(2 * i), 0.5]
      const eid = spawn({ parent: links.at(-1)?.eid, position: [1, i / 4, -0.5], rotation, scale })
      if (i % 2) for (const column of Object.values(Rotation)) column[eid] *= i === 3 ? 1e-9 : 3
      if (followers.includes(i)) {
        addComponent(world, eid, FollowPosition)
        matrix = new Matrix4().copyPosition(matrix)
      }
      const local = new Matrix4().compose(
        new Vector3(...read(Position, eid)),
        new Quaternion(...read(Rotation, eid)).normalize(),
        new Vector3(...read(Scale, eid)),
      )
      matrix = matrix.clone().multiply(local)
      links.push({ eid, elements: matrix.elements })
    }
    return { ...scene, links }
  }

  it.each([[[]], [[0]], [[3]], [[2, 3, 6]], [[1, 4]]])(
    'agrees with three.js in double precision, with followers at %j',
    (followers) => {
      const { world, links } = buildChain(followers)
      for (const { eid, elements } of links) {
        expectNear(api.getWorldMatrix([], world, eid), elements)
        expectNear(api.getWorldPosition([], world, eid), elements.slice(12, 15))
        const scale = api.getWorldScale([], world, eid)
        expectNear(
          scale.map(Math.abs),
          [0, 4, 8].map((start) => Math.hypot(...elements.slice(start, start + 3))),
        )
        expect(Math.sign(scale[0] * scale[1] * scale[2])).toBe(
          Math.sign(new Matrix4().fromArray(elements).determinant()),
        )
      }
    },
  )

  it('turns in the world’s axes under mirrors and followers', () => {
    const { world, links } = buildChain([2])
    const turn = new Quaternion(0.1, -0.7, 0.3, 0.6).normalize()
    for (const { eid } of links) {
      const expected = turn.clone().multiply(new Quaternion(...api.getWorldRotation([], world, eid)))
      api.rotate(world, eid, turn.toArray(), 'world')
      expect(api.getWorldRotation([], world, eid)).toEqual(
        expected.toArray().map((v) => expect.closeTo(v, 6)),
      )
    }
  })

  it('keeps a position that a lost rotation plays no part in', () => {
    const { world, spawn, Rotation, FollowPosition } = createScene()
    const lost = spawn({ position: [1, 2, 3] })
    const child = spawn({ parent: lost, position: [1, 0, 0] })
    const follower = spawn({ parent: lost, position: [1, 0, 0] })
    addComponent(world, follower, FollowPosition)
    Rotation.w[lost] = 0
    for (const positionOf of [
      (eid) => api.getWorldPosition([], world, eid),
      (eid) => api.getWorldMatrix([], world, eid).slice(12, 15),
    ]) {
      expect(positionOf(lost)).toEqual([1, 2, 3])
      expect(positionOf(follower)).toEqual([2, 2, 3])
      expect(positionOf(child)).toEqual([Number.NaN, Number.NaN, Number.NaN])
    }
  })

  it('sees direct writes, and moves a rest pose, in a world that took up every feature', () => {
    const { world, spawn, Joint, Parent } = createScene()
    api.getTransformComponents(world)
    const [hinge, tip] = [spawn(), spawn({ position: [2, 0, 0] })]
    api.addJoint(world, hinge, { axis: [0, 0, 1], point: [0, 0, 0] })
    api.setPosition(world, hinge, [1, 0, 0])
    Joint.value[hinge] = Math.PI / 2
    Parent.eid[tip] = hinge
    expectNear(api.getPosition([], world, hinge), [0, 1, 0])
    expectNear(api.getRotation([], world, hinge), [0, 0, Math.SQRT1_2, Math.SQRT1_2])
    expectNear(api.getWorldPosition([], world, tip), [0, 3, 0])
  })
})
