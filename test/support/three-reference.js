/** What three.js's own loader and mixer make of a model, to compare ours with. */
import { AnimationMixer, Texture, Vector3 } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'

/** Node cannot decode images, so textures are blank. */
export function parseGlb(bytes) {
  const loader = new GLTFLoader().register(() => ({ name: 'blank', loadTexture: async () => new Texture() }))
  return loader.parseAsync(new Uint8Array(bytes).buffer, '')
}

/** Poses `scene` by `[clip, weight]` pairs at `time`, and returns `read(scene)`. The scene is at rest again after. */
export function withMixer(scene, weightedClips, time, read) {
  const mixer = new AnimationMixer(scene)
  for (const [clip, weight] of weightedClips) mixer.clipAction(clip).setEffectiveWeight(weight).play()
  mixer.update(time)
  const result = read(scene)
  mixer.stopAllAction()
  return result
}

/** Where each vertex is drawn, and every morph weight. */
export function readSurface(root) {
  const [vertices, weights, point] = [[], [], new Vector3()]
  root.updateMatrixWorld(true)
  root.traverse((mesh) => {
    weights.push(...(mesh.morphTargetInfluences ?? []))
    for (let i = 0; mesh.isMesh && i < mesh.geometry.attributes.position.count; i++)
      vertices.push(...mesh.getVertexPosition(i, point).applyMatrix4(mesh.matrixWorld))
  })
  return { vertices, weights }
}
