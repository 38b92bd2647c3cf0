// Both sweeps have a path of their own for a group of 32 slots that are all in use.
import { removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('a full group', (createScene) => {
  /** Trees of five, each followed by a spare entity. */
  function createForest() {
    const scene = createScene()
    const random = createRandom(3)
    const [nodes, spares] = [[], []]
    for (let i = 0; i < 100; i++) {
      const pose = { position: random.vector(), rotation: [...random.vector(), 1], scale: random.vector() }
      nodes.push(scene.spawn({ ...pose, parent: i % 5 ? nodes[i - 1 - ((i % 5) >> 2)] : null }))
      if (i % 5 === 4) spares.push(scene.spawn())
    }
    const matrices = () => nodes.map((eid) => scene.WorldMatrix.data.slice(16 * eid, 16 * eid + 16))
    return { ...scene, nodes, spares, matrices }
  }

  it.each([false, true])('gets the same bits as one with holes, with tracking %s', (tracked) => {
    const [full, holed] = [createForest(), createForest()]
    for (const eid of holed.spares) removeEntity(holed.world, eid)
    if (tracked) api.trackMoved(full.world)
    full.update()
    holed.update()
    expect(full.matrices()).toEqual(holed.matrices())
  })

  it('lists all but one still entity, in whichever slot that is', () => {
    const { world, spawn, update, Position, WorldMatrix } = createScene()
    const all = Array.from({ length: 70 }, () => spawn())
    const moved = api.trackMoved(world)
    update()
    for (const still of all) {
      const others = all.filter((eid) => eid !== still)
      for (const eid of others) Position.y[eid] += eid
      update()
      expect(Array.from(moved.entities.subarray(0, moved.count))).toEqual(others)
      expect(all.map((eid) => WorldMatrix.data[16 * eid + 13])).toEqual(all.map((eid) => Position.y[eid]))
    }
  })
})
