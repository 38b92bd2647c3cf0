import { Document, NodeIO } from '@gltf-transform/core'

/**
 * A walker of boxes, 2 high, whose legs hang from its hips by a skin. Its face is two primitives with the
 * morph targets smile and frown. Walk swings the legs and smiles; Leave carries the hips 50 along x.
 * The saved animator in fixtures/animator-1.bin names Walk by its content, so that clip must not change.
 */
export function buildCharacter() {
  const document = new Document()
  const buffer = document.createBuffer()
  const accessor = (type, numbers, Kind = Float32Array) =>
    document.createAccessor().setType(type).setArray(Kind.from(numbers)).setBuffer(buffer)
  const forCorners = (numbers) => [0, 1, 2, 3, 4, 5, 6, 7].flatMap(numbers)
  const faces = [...'023031457476015054267273046062137175'].map(Number)
  const box = (low, high, colour) =>
    document
      .createPrimitive()
      .setIndices(accessor('SCALAR', faces, Uint16Array))
      .setAttribute(
        'POSITION',
        accessor(
          'VEC3',
          forCorners((i) => low.map((x, k) => ((i >> k) & 1 ? high[k] : x))),
        ),
      )
      .setMaterial(
        document
          .createMaterial()
          .setBaseColorFactor([...colour, 1])
          .setMetallicFactor(0),
      )
  const bind = (primitive, joint) =>
    primitive
      .setAttribute(
        'JOINTS_0',
        accessor(
          'VEC4',
          forCorners(() => [joint, 0, 0, 0]),
          Uint8Array,
        ),
      )
      .setAttribute(
        'WEIGHTS_0',
        accessor(
          'VEC4',
          forCorners(() => [1, 0, 0, 0]),
        ),
      )
  function addTargets(primitive) {
    for (const [name, shift] of Object.entries({ smile: [0, 0.1, 0], frown: [0.1, 0, 0] }))
      primitive.addTarget(
        document.createPrimitiveTarget(name).setAttribute(
          'POSITION',
          accessor(
            'VEC3',
            forCorners(() => shift),
          ),
        ),
      )
    return primitive
  }

  const [left, right] = ['leg.L', 'leg.R'].map((name) => document.createNode(name))
  const faceMesh = document
    .createMesh('features')
    .addPrimitive(addTargets(box([-0.15, 0, -0.15], [0.15, 0.3, 0.15], [1, 0.7, 0.5])))
    .addPrimitive(addTargets(box([0.15, 0.1, -0.05], [0.25, 0.15, 0.05], [1, 0, 0])))
    .setWeights([0.25, 0.5])
  const face = document.createNode('face').setTranslation([0, 0.7, 0]).setMesh(faceMesh)
  const hips = document
    .createNode('hips')
    .setTranslation([0, 1, 0])
    .addChild(left)
    .addChild(right)
    .addChild(face)
  const lowered = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1]
  const skin = document.createSkin().addJoint(hips).addJoint(left).addJoint(right)
  skin.setInverseBindMatrices(accessor('MAT4', [...lowered, ...lowered, ...lowered]))
  const bodyMesh = document
    .createMesh('limbs')
    .addPrimitive(bind(box([-0.2, 1, -0.3], [0.2, 1.7, 0.3], [0.1, 0.3, 1]), 0))
    .addPrimitive(bind(box([-0.1, 0, -0.3], [0.1, 1, -0.1], [0.1, 0.8, 0.2]), 1))
    .addPrimitive(bind(box([-0.1, 0, 0.1], [0.1, 1, 0.3], [1, 0.6, 0]), 2))
  document.createScene().addChild(hips).addChild(document.createNode('body').setMesh(bodyMesh).setSkin(skin))

  function addClip(name, ...channels) {
    const animation = document.createAnimation(name)
    for (const [node, path, interpolation, times, values] of channels) {
      const type = { rotation: 'VEC4', weights: 'SCALAR' }[path] ?? 'VEC3'
      const sampler = document.createAnimationSampler().setInterpolation(interpolation)
      sampler.setInput(accessor('SCALAR', times)).setOutput(accessor(type, values))
      const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path)
      animation.addSampler(sampler).addChannel(channel.setSampler(sampler))
    }
  }
  const [ahead, behind] = [0.28, -0.28].map((sine) => [0, 0, sine, 0.96])
  addClip(
    'Walk',
    [left, 'rotation', 'LINEAR', [0, 0.5, 1], [ahead, behind, ahead].flat()],
    [face, 'weights', 'LINEAR', [0, 1.25], [0, 1, 1, 0]],
    [right, 'rotation', 'LINEAR', [0, 0.5, 1], [behind, ahead, behind].flat()],
  )
  addClip(
    'Leave',
    [hips, 'translation', 'CUBICSPLINE', [0, 2], [0, 0, 0, 0, 1, 0, 3, 1, 0, 1, -1, 0, 50, 1, 0, 0, 0, 0]],
    [
      left,
      'rotation',
      'CUBICSPLINE',
      [0, 2],
      [[0, 0, 0, 0], ahead, [1, 0, 0, 0], [0, 1, 0, 0], behind, [0, 0, 0, 0]].flat(),
    ],
    [right, 'scale', 'STEP', [0, 1], [1, 1, 1, 1, 2, 1]],
    [face, 'weights', 'CUBICSPLINE', [0, 2], [0, 0, 0, 1, 1, -1, 2, 0, 1, 0, 0, 0]],
  )
  return document
}

export const writeCharacter = () => new NodeIO().writeBinary(buildCharacter())
