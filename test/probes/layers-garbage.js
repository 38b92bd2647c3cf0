/** Prints the bytes that a frame of blends and layers takes, with their weights set anew in each. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

function measure(backend) {
  const world = createWorld()
  api.installTransforms(world, { capacity: 10, backend })
  const [root, hips, arm] = [0, 1, 2].map(() => addEntity(world))
  api.addTransform(world, root)
  api.addTransform(world, hips, { parent: root })
  api.addTransform(world, arm, { parent: hips })
  const clips = [0.7, 1.3].map((duration) =>
    api.createClip(world, {
      nodes: [hips, arm],
      channels: [
        { node: 0, path: 'translation', times: [0, duration], values: [0, 1, 0, 0, 1, duration] },
        { node: 1, path: 'rotation', times: [0, duration], values: [0, 0, 0, 1, 0, duration, 0, 1] },
      ],
    }),
  )
  const weights = new Float64Array([1, 1])
  const blend = { weights, sync: true, restart: false, rootMotion: hips }
  const wave = {
    layer: api.addLayer(world, root, { mask: [arm] }),
    restart: false,
    fade: 1e6 + 0.5,
    speed: 1.5,
  }
  api.playClip(world, root, clips[1], { layer: api.addLayer(world, root, { additive: true, weight: 1.5 }) })
  const [thresholds, points] = [Float64Array.of(0, 1), Float64Array.of(0, 0, 1, 1)]
  // Each call has a caller of its own, since V8 boxes the fractions for those that a long one does not inline.
  const calls = [
    () => api.playBlend(world, root, clips, blend),
    () => api.playClip(world, root, clips[0], wave),
    (i) => api.getBlendWeights1D(weights, thresholds, (i % 7) / 7),
    (i) => api.getBlendWeights2D(weights, points, (i % 7) / 7, 0.3),
    () => api.setBlendWeights(world, root, weights),
    (i) => api.setLayerWeight(world, root, wave.layer, (i % 5) / 5),
    () => api.isPlaying(world, root),
    () => api.updateTransforms(world, 0.016),
  ]
  return bytesPerCall((count) => {
    for (let i = 0; i < count; i++) for (let j = 0; j < calls.length; j++) calls[j](i)
  }, 2000)
}

console.log(JSON.stringify({ simd: measure('simd'), js: measure('js') }))
