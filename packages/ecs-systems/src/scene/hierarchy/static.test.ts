import { addComponent, removeComponent } from 'bitecs'
import { addSpin, getRotation, refreshStatic, setPosition } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { IDENTITY, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('Static', (createScene) => {
  function frozenPair() {
    const scene = createScene()
    const parent = scene.spawn({ position: X })
    const child = scene.spawn({ parent, position: X })
    for (const eid of [parent, child]) addComponent(scene.world, eid, scene.Static)
    scene.update()
    return { ...scene, parent, child }
  }

  it('ignores a direct write until it is refreshed', () => {
    const { world, update, place, Position, parent, child } = frozenPair()
    Position.x[parent] = 5
    update()
    expect(place(child)).toEqual([2, 0, 0])
    refreshStatic(world, parent)
    update()
    expect(place(child)).toEqual([6, 0, 0])
  })

  it('moves through a setter, and freezes again', () => {
    const { world, update, place, Position, parent, child } = frozenPair()
    setPosition(world, parent, Y)
    update()
    Position.x[child] = 9
    update()
    expect(place(child)).toEqual([1, 1, 0])
  })

  it('follows a parent that is not static', () => {
    const { world, update, place, Position, Static, parent, child } = frozenPair()
    removeComponent(world, parent, Static)
    update()
    Position.x[parent] = 5
    update()
    expect(place(child)).toEqual([6, 0, 0])
  })

  it('pauses a spin', () => {
    const { world, update, parent } = frozenPair()
    addSpin(world, parent, Z)
    update(1)
    expect(getRotation([], world, parent)).toEqual(IDENTITY)
  })
})
