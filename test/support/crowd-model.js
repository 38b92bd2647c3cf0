/** An awkward model for crowds, made with whichever release of three.js is passed in. */

const turn = (x, y, z, w) => [x, y, z, w].map((part) => part / Math.hypot(x, y, z, w))

/** Plain, mirrored, stretched, and mirrored twice. */
export const POSES = [
  { position: [-2.5, 0, 2], rotation: turn(0, 0, 0, 1), scale: [1, 1, 1], time: 0.2 },
  { position: [2.5, 0, 2], rotation: turn(0, 1, 0, 3), scale: [-1, 1, 1], time: 0.9 },
  { position: [-2, 0, -2], rotation: turn(0.2, -1, 0, 2), scale: [1.6, 0.7, 1], time: 0.5 },
  { position: [2, 0, -2], rotation: turn(0, 2, 0, 1), scale: [-1, 1.2, -1], time: 0.7 },
]

function createTube(three, radius) {
  const geometry = new three.CylinderGeometry(radius, radius, 2, 8, 6).translate(0, 1, 0)
  const heights = Array.from(
    { length: geometry.attributes.position.count },
    (_, i) => geometry.attributes.position.getY(i) / 2,
  )
  return geometry
    .setAttribute(
      'skinIndex',
      new three.Uint16BufferAttribute(
        heights.flatMap(() => [0, 1, 0, 0]),
        4,
      ),
    )
    .setAttribute(
      'skinWeight',
      new three.Float32BufferAttribute(
        heights.flatMap((y) => [1 - y, y, 0, 0]),
        4,
      ),
    )
}

function addMorphs(geometry, relative) {
  const { position } = geometry.attributes
  const target = (x, y, z) =>
    geometry.clone().scale(...[x, y, z].map((k) => k - Number(relative))).attributes.position
  geometry.morphAttributes.position = [target(2, 1, 1), position, position, position, target(1, 1, 2.5)]
  geometry.morphTargetsRelative = relative
  return geometry
}

/** Two skins, one of them detached; bind matrices; a mirrored, sheared hat on a bone; morphs; a shader patch. */
export function createModel(three) {
  const named = (object, name, ...position) =>
    Object.assign(object.translateX(position[0]).translateY(position[1]), { name })
  const [low, middle, high] = ['low', 'middle', 'high'].map((name, i) =>
    named(new three.Bone(), name, 0, i && 1),
  )
  const patched = new three.MeshStandardMaterial({ color: 'orange' })
  patched.onBeforeCompile = (shader) => {
    shader.uniforms.bulge = { value: 0.1 }
    shader.vertexShader = `uniform float bulge;\n${shader.vertexShader.replace('#include <begin_vertex>', '$&\ntransformed += bulge * normal;')}`
  }
  const body = named(
    new three.SkinnedMesh(addMorphs(createTube(three, 0.3), false), patched),
    'body',
    0.2,
    0.1,
  )
  const sides = [
    new three.MeshPhongMaterial({ color: 'green', side: three.DoubleSide }),
    new three.MeshBasicMaterial(),
    new three.MeshNormalMaterial(),
  ]
  const tail = named(new three.SkinnedMesh(createTube(three, 0.2), sides), 'tail', -0.8, 0.5)
  const ghost = named(new three.SkinnedMesh(createTube(three, 0.15), patched), 'ghost', 0, 0.5)
  const hat = named(
    new three.Mesh(addMorphs(new three.SphereGeometry(0.35, 8, 6), true), patched),
    'hat',
    0.2,
    0.4,
  )
  hat.rotateZ(0.7).scale.set(1, -1, 1)
  high.scale.set(1.8, 0.8, 1)
  body.rotateY(0.5).scale.setScalar(1.1)
  const scene = new three.Group().add(body, tail, ghost, low.add(middle.add(high.add(hat))))
  scene.updateMatrixWorld()
  body.bind(new three.Skeleton([low, middle]))
  tail.bind(new three.Skeleton([middle, high]))
  ghost.bind(new three.Skeleton([low, middle]), new three.Matrix4().makeTranslation(0.5, 0, 0))
  ghost.bindMode = three.DetachedBindMode
  scene.traverse((object) =>
    Object.assign(object, { castShadow: true, receiveShadow: true, frustumCulled: false }),
  )
  const weights = [0, 0, 0, 0, 1, 1, 0, 0, 0, 0.2]
  const sway = new three.AnimationClip('sway', 1, [
    new three.QuaternionKeyframeTrack(
      'middle.quaternion',
      [0, 1],
      [...turn(0, 0, 1, 2), ...turn(1, 0, -1, 2)],
    ),
    new three.VectorKeyframeTrack('high.position', [0, 1], [0, 1, 0, 0.5, 1.2, 0]),
    new three.NumberKeyframeTrack('body.morphTargetInfluences', [0, 1], weights),
    new three.NumberKeyframeTrack('hat.morphTargetInfluences', [0, 1], weights),
  ])
  return { scene, animations: [sway] }
}

/** A copy that three.js alone has posed. */
export function poseCopy(three, model, { position, rotation, scale, time }) {
  const copy = model.scene.clone()
  copy.traverse((mesh) => {
    if (!mesh.isSkinnedMesh) return
    const { bones, boneInverses } = mesh.skeleton
    mesh.skeleton = new three.Skeleton(
      bones.map(({ name }) => copy.getObjectByName(name)),
      boneInverses,
    )
  })
  copy.position.fromArray(position)
  copy.quaternion.fromArray(rotation)
  copy.scale.fromArray(scale)
  const mixer = new three.AnimationMixer(copy)
  mixer.clipAction(model.animations[0]).play()
  mixer.update(time)
  copy.updateMatrixWorld()
  return copy
}
