import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { Prefab } from 'bitecs'
import {
  addSpin,
  addTransform,
  createClip,
  getParent,
  getRotation,
  getSnapshotComponents,
  hasTransform,
  mirrorRelation,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildBusyScene, CLIPS } from '#testing/busy-scene.js'
import { expectRotation, turn, Y } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const require = createRequire(import.meta.url)
const other = require('bitecs')
const { createSnapshotDeserializer, createSnapshotSerializer } = require('bitecs/serialization')

it('loads where there is no TextDecoder or TextEncoder', () => {
  const program = `
    delete globalThis.TextDecoder
    delete globalThis.TextEncoder
    const { getSnapshotComponents, installTransforms } = await import('bitecs-transform')
    const world = (await import('bitecs')).createWorld()
    installTransforms(world, { capacity: 9 })
    process.stdout.write(String(getSnapshotComponents(world).length))`
  const cwd = new URL('..', import.meta.url)
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd, encoding: 'utf8' }),
  ).toBe('17')
})

describeSetups('a second copy of bitecs, from require()', (createScene, tolerance) => {
  it('makes prefabs that stay still, and instances that move', () => {
    expect(other.Prefab).not.toBe(Prefab)
    const { world, spawn, update } = createScene({}, other.createWorld())
    const tagged = other.addEntity(world, {})
    addTransform(world, tagged)
    const [parent, coin] = [spawn(), other.addPrefab(world)]
    addTransform(world, coin, { parent })
    addSpin(world, coin, Y)
    other.removeEntity(world, parent)
    const instance = other.addEntity(world, other.IsA(coin))
    update(1)
    expect([tagged, coin, instance].map((eid) => hasTransform(world, eid))).toEqual([true, false, true])
    expect([getRotation([], world, coin), getParent(world, coin)]).toEqual([[0, 0, 0, 1], null])
    expectRotation(getRotation([], world, instance), turn(Y, 1), tolerance)
  })

  it('makes relations that can be mirrored', () => {
    const { world, spawn } = createScene({}, other.createWorld())
    const ChildOf = other.createRelation({ exclusive: true, autoRemoveSubject: true })
    mirrorRelation(world, ChildOf)
    const [parent, child] = [spawn(), spawn()]
    other.addComponent(world, child, ChildOf(parent))
    expect(getParent(world, child)).toBe(parent)
    other.removeEntity(world, parent)
    expect(hasTransform(world, child)).toBe(false)
  })

  it('saves and loads every component', () => {
    const [source, replica] = [createScene({}, other.createWorld()), createScene({}, other.createWorld())]
    const ids = buildBusyScene(source.world)
    replica.spawn()
    for (const clip of CLIPS) createClip(replica.world, clip)
    const saved = createSnapshotSerializer(
      source.world,
      getSnapshotComponents(source.world),
      new ArrayBuffer(1 << 20),
    )()
    const map = createSnapshotDeserializer(replica.world, getSnapshotComponents(replica.world))(saved)
    for (const { update } of [source, replica]) update(0.5)
    for (const eid of ids) expect(replica.matrix(map.get(eid))).toEqual(source.matrix(eid))
  })
})
