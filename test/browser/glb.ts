import { Document, NodeIO } from '@gltf-transform/core'

/** A skinned triangle whose tip follows one bone, with a clip that holds it up and one that lays it over. */
export function buildGlb(clipNames: readonly [string, string]): Promise<Uint8Array> {
  const document = new Document()
  const buffer = document.createBuffer()
  const accessor = (type: 'SCALAR' | 'VEC3' | 'VEC4', array: Float32Array | Uint8Array) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer)

  const bone = document.createNode('bone')
  const base = document.createNode('base').addChild(bone)
  const triangle = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.of(-1, 0, 0, 1, 0, 0, 0, 2, 0)))
    .setAttribute('JOINTS_0', accessor('VEC4', Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0)))
    .setAttribute('WEIGHTS_0', accessor('VEC4', Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)))
  const body = document
    .createNode('body')
    .setMesh(document.createMesh().addPrimitive(triangle))
    .setSkin(document.createSkin().addJoint(base).addJoint(bone))
  document.createScene().addChild(base).addChild(body)

  for (const [i, name] of clipNames.entries()) {
    const turn = [0, 0, Math.sin(i / 2), Math.cos(i / 2)]
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor('SCALAR', Float32Array.of(0, 1)))
      .setOutput(accessor('VEC4', Float32Array.of(...turn, ...turn)))
    const channel = document
      .createAnimationChannel()
      .setTargetNode(bone)
      .setTargetPath('rotation')
      .setSampler(sampler)
    document.createAnimation(name).addSampler(sampler).addChannel(channel)
  }
  return new NodeIO().writeBinary(document)
}
