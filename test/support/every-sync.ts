/**
 * Each kind of sync behind one face, on a world or on published frames. `xOf` reads the x that an entity's
 * item is drawn at, `isShown` whether it has any size, and `scribble` writes an x behind the sync's back.
 */
import { createParticleSync, createPixiSync } from 'bitecs-transform/pixi'
import { createInstanceSync, createThreeSync } from 'bitecs-transform/three'
import { Container } from 'pixi.js'
import { InstancedMesh, Object3D } from 'three'

/** `cell(eid)` gives the object that holds an item's numbers, and the names of its x and its width there. */
function faceOf(update, add, cell) {
  return {
    update,
    add,
    holds: (eid) => cell(eid)[0] !== undefined,
    xOf: (eid) => cell(eid)[0][cell(eid)[1]],
    isShown: (eid) => cell(eid)[0] !== undefined && cell(eid)[0][cell(eid)[2]] !== 0,
    scribble: (eid, x) => Object.assign(cell(eid)[0], { [cell(eid)[1]]: x }),
  }
}

function faceOfItems(createSync, createItem, cellOf) {
  return (from, options?) => {
    const items = new Map()
    const sync = createSync(from, { ...options, onRelease: (_, eid) => items.delete(eid) })
    const add = (eid) => items.set(eid, sync.add(eid, createItem()))
    return faceOf(sync.update, add, (eid) => (items.has(eid) ? cellOf(items.get(eid)) : []))
  }
}

const cellOfInstance = (mesh, i) => (i === undefined ? [] : [mesh.instanceMatrix.array, 16 * i + 12, 16 * i])

export const EVERY_SYNC = {
  containers: faceOfItems(
    createPixiSync,
    () =>
      Object.defineProperty(new Container(), 'scaleX', {
        get() {
          return this.scale.x
        },
      }),
    (item) => [item, 'x', 'scaleX'],
  ),
  objects: faceOfItems(
    createThreeSync,
    () => new Object3D(),
    (item) => [item.matrixWorld.elements, 12, 0],
  ),
  particles(from, options?) {
    const layer = { particleChildren: [], update() {} }
    const create = (eid) => ({ eid, x: 0, y: 0, scaleX: 1, scaleY: 1, rotation: 0 })
    const sync = createParticleSync(from, layer, { ...options, create })
    const find = (eid) => layer.particleChildren.find((particle) => particle.eid === eid)
    return faceOf(sync.update, sync.add, (eid) => [find(eid), 'x', 'scaleX'])
  },
  instances(from, options?) {
    const mesh = new InstancedMesh(undefined, undefined, 500)
    const sync = createInstanceSync(from, mesh, { ...options })
    return faceOf(sync.update, sync.add, (eid) => cellOfInstance(mesh, sync.instanceOf(eid)))
  },
}
