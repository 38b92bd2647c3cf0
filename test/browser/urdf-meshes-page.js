import { loadUrdfMeshes } from 'bitecs-transform/three'
import { parseUrdf } from 'bitecs-transform/urdf'
import { Box3 } from 'three'

/** Builds a link with one visual from files given as lists of bytes, and says what came of it. */
export async function describeVisual(visual, files) {
  const model = parseUrdf(`<robot name="r"><link name="a"><visual>${visual}</visual></link></robot>`)
  const resolve = async (name) => files[name] && Uint8Array.from(files[name])
  const { links, warnings } = await loadUrdfMeshes(model, { resolve })
  const group = links.get('a')
  const { min, max } = new Box3().setFromObject(group, true)
  const { map } = group.getObjectByProperty('isMesh', true)?.material ?? {}
  const lights = group.getObjectsByProperty('isLight', true).length
  return { bounds: [...min, ...max], textureWidth: map ? map.image.width : null, lights, warnings }
}
