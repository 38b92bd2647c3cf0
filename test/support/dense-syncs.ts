/** The two syncs for things that come and go. `read` lists what each would draw: its entity, and a, b, c, d, x, y. */
import { createParticleSync } from 'bitecs-transform/pixi'
import { createInstanceSync } from 'bitecs-transform/three'
import { InstancedMesh } from 'three'

export const DENSE_SYNCS = {
  /** The container is a stand-in, since the oldest pixi.js has none. */
  particles(world, options) {
    const layer = { particleChildren: [], update() {} }
    const create = (eid) => ({ eid, x: 0, y: 0, scaleX: 1, scaleY: 1, rotation: 0 })
    const sync = createParticleSync(world, layer, { create, ...options })
    const read = () =>
      layer.particleChildren.map(({ eid, x, y, scaleX, scaleY, rotation }, i) => {
        if (sync.entityAt(i) !== eid)
          throw new Error(`Particle ${i} was made for ${eid}, not ${sync.entityAt(i)}.`)
        const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)]
        return { eid, flat: [cos * scaleX, sin * scaleX, -sin * scaleY, cos * scaleY, x, y] }
      })
    return { sync, read }
  },

  instances(world, options, room = 100) {
    const mesh = new InstancedMesh(undefined, undefined, room)
    const sync = createInstanceSync(world, mesh, options)
    const read = () =>
      Array.from({ length: mesh.count }, (_, i) => {
        const [eid, matrix] = [sync.entityAt(i), mesh.instanceMatrix.array.subarray(16 * i, 16 * i + 16)]
        if (sync.instanceOf(eid) !== i) throw new Error(`Entity ${eid} does not lead back to instance ${i}.`)
        return { eid, matrix, flat: [0, 1, 4, 5, 12, 13].map((k) => matrix[k]) }
      })
    return { sync, read }
  },
}
