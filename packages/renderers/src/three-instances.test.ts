import { removeEntity } from 'bitecs'
import { createFixedStep, setPosition } from 'bitecs-transform'
import {
  Box3,
  BoxGeometry,
  Frustum,
  InstancedMesh,
  Matrix4,
  Raycaster,
  Sphere,
  SphereGeometry,
  Vector3,
} from 'three'
import { describe, expect, it, vi } from 'vitest'
import { createRandom, expectClose, turn, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createInstanceSync } from './three.js'

function pick(mesh, x, y = 0.2) {
  const ray = new Raycaster(new Vector3(x, y, 10), new Vector3(0, 0, -1))
  return ray.intersectObject(mesh).map((hit) => hit.instanceId)
}

function measure(mesh) {
  const { min, max } = new Box3().setFromObject(mesh)
  return [min.x, max.x]
}

function isSeenAt(mesh, x) {
  const view = new Matrix4().makeOrthographic(x - 1, x + 1, 1, -1, -1, 1)
  return new Frustum().setFromProjectionMatrix(view).intersectsObject(mesh)
}

describeSetups('three.js instances', (createScene) => {
  it.each([[[0, 1, 2]], [[2, 0, 3]]])('feeds instances %j, and hides a removed one for good', (picks) => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const all = [1, 2, 3, 4].map((x) => spawn({ position: [x, 0, 0] }))
    const mesh = new InstancedMesh(undefined, undefined, 1)
    const sync = createInstanceSync(
      world,
      mesh,
      picks.map((i) => all[i]),
    )
    const draw = () => {
      update()
      sync.update()
      return picks.map((_, i) => mesh.instanceMatrix.array[16 * i + 12])
    }
    expect(draw()).toEqual(picks.map((i) => i + 1))
    expect(mesh.instanceMatrix.array.buffer === WorldMatrix.data.buffer).toBe(
      picks[0] === 0 && WorldMatrix.data instanceof Float32Array,
    )
    removeEntity(world, all[0])
    spawn({ position: [9, 0, 0] })
    setPosition(world, all[2], [7, 0, 0])
    expect(draw()).toEqual(picks.map((i) => [0, 2, 7, 4][i]))
    expect([mesh.count, mesh.instanceMatrix.version]).toEqual([3, 2])
  })

  /** Unit cubes at x = 10, 12 and 14, whose bounds three.js has already asked for. */
  function createRow({ gaps = false, fixedStep = false } = {}) {
    const { world, spawn, update, WorldMatrix } = createScene()
    const ids = [10, 12, 14].map((x) => {
      if (gaps) spawn()
      return spawn({ position: [x, 0, 0] })
    })
    const loop = fixedStep ? createFixedStep(world, { rate: 1 }) : null
    const mesh = new InstancedMesh(new BoxGeometry(), undefined, 3)
    const sync = createInstanceSync(world, mesh, ids, { matrices: loop?.matrices })
    const draw = () => {
      if (loop) loop.advance(2)
      else update()
      sync.update()
    }
    draw()
    expect([pick(mesh, 10), measure(mesh)]).toEqual([[0], [9.5, 14.5]])
    return { world, spawn, ids, mesh, draw, WorldMatrix }
  }

  describe.each([{}, { gaps: true }, { fixedStep: true }])('with %j', (options) => {
    it('picks, measures and culls a moved instance', () => {
      const { world, ids, mesh, draw } = createRow(options)
      expect(isSeenAt(mesh, 40)).toBe(false)
      setPosition(world, ids[1], [40, 0, 0])
      draw()
      expect(isSeenAt(mesh, 40)).toBe(true)
      expect([pick(mesh, 40), pick(mesh, 12), measure(mesh)]).toEqual([[1], [], [9.5, 40.5]])
    })

    it.each([
      [0, [11.5, 14.5]],
      [2, [9.5, 12.5]],
    ])('leaves removed instance %i out of the bounds, when its id is reused too', (gone, extent) => {
      const { world, spawn, ids, mesh, draw } = createRow(options)
      removeEntity(world, ids[gone])
      expect(pick(mesh, 10 + 2 * gone)).toEqual([])
      spawn({ position: [50, 0, 0] })
      draw()
      expect([pick(mesh, 12), pick(mesh, 50), measure(mesh), isSeenAt(mesh, 0)]).toEqual([
        [1],
        [],
        extent,
        false,
      ])
      mesh.computeBoundingSphere()
      const { center, radius } = mesh.boundingSphere
      expectClose([...center, radius], [11 + (2 - gone), 0, 0, 1 + Math.sqrt(0.75)], 1e-12)

      const copy = mesh.clone()
      copy.computeBoundingSphere()
      expect([pick(copy, 12), pick(copy, 0, 0)]).toEqual([[1], []])
    })

    it('has empty bounds once every entity is gone', () => {
      const { world, ids, mesh, draw } = createRow(options)
      for (const eid of ids) removeEntity(world, eid)
      draw()
      expect([mesh.boundingSphere.isEmpty(), mesh.boundingBox.isEmpty(), pick(mesh, 0, 0)]).toEqual([
        true,
        true,
        [],
      ])
    })
  })

  it.each([1, 200])('holds every vertex of %i sheared instances in its bounds', (count) => {
    const { world, spawn, update } = createScene()
    const random = createRandom(3)
    const parent = spawn({ scale: [5, -1, 1] })
    const ids = Array.from({ length: count }, () => spawn({ parent, rotation: turn(Z, 0.8) }))
    const mesh = new InstancedMesh(new SphereGeometry(1, 8, 6).translate(2, 0, 0), undefined, count)
    const sync = createInstanceSync(world, mesh, ids)
    mesh.computeBoundingSphere()
    mesh.computeBoundingBox()
    for (const eid of ids) setPosition(world, eid, random.vector())
    update()
    sync.update()
    const { position } = mesh.geometry.attributes
    let overshoot = Number.NEGATIVE_INFINITY
    for (let i = 0; i < count; i++) {
      const matrix = new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * i)
      for (let k = 0; k < position.count; k++) {
        const vertex = new Vector3().fromBufferAttribute(position, k).applyMatrix4(matrix)
        overshoot = Math.max(
          overshoot,
          mesh.boundingSphere.distanceToPoint(vertex),
          mesh.boundingBox.distanceToPoint(vertex),
        )
      }
    }
    expect(overshoot).toBeLessThan(1e-12)
  })

  it("keeps bounds of the user's own", () => {
    const { mesh, draw } = createRow()
    mesh.boundingSphere = new Sphere(new Vector3(), 100)
    draw()
    expect([...mesh.boundingSphere.center, mesh.boundingSphere.radius]).toEqual([0, 0, 0, 100])
  })

  it("never changes the array that a WebGPURenderer drew, and calls the user's onBeforeRender", () => {
    const { world, ids, mesh, draw, WorldMatrix } = createRow()
    const [renderer, callback] = [{ isWebGPURenderer: true }, vi.fn()]
    mesh.onBeforeRender = callback
    mesh.onBeforeRender(renderer, 'scene')
    const drawn = mesh.instanceMatrix.array
    removeEntity(world, ids[1])
    draw()
    expect(mesh.instanceMatrix.array).toBe(drawn)
    expect(drawn.buffer === WorldMatrix.data.buffer).toBe(false)
    expect(callback.mock.calls).toEqual([[renderer, 'scene']])
  })
})
