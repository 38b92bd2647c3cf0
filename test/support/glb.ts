import { Document, NodeIO } from '@gltf-transform/core'
import {
  ALL_EXTENSIONS,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
} from '@gltf-transform/extensions'
import draco from 'draco3dgltf'
import { MeshoptEncoder } from 'meshoptimizer/encoder'

/** A skinned triangle whose tip follows one bone, with a clip that holds it up and one that lays it over. */
function buildFlag(clipNames: readonly [string, string]): Document {
  const document = new Document()
  const buffer = document.createBuffer()
  const accessor = (type: 'SCALAR' | 'VEC3' | 'VEC4', array: Float32Array | Uint16Array | Uint8Array) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer)

  const bone = document.createNode('bone')
  const base = document.createNode('base').addChild(bone)
  const triangle = document
    .createPrimitive()
    .setIndices(accessor('SCALAR', Uint16Array.of(0, 1, 2)))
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
  return document
}

export const buildGlb = (clipNames) => new NodeIO().writeBinary(buildFlag(clipNames))

/** Rewrites the JSON of a .glb, for what glTF-Transform cannot write. */
function editJson(bytes, edit) {
  const glb = Buffer.from(bytes)
  const end = 20 + glb.readUInt32LE(12)
  const text = edit(glb.toString('utf8', 20, end))
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)))
  const edited = Buffer.concat([glb.subarray(0, 20), json, glb.subarray(end)])
  edited.writeUInt32LE(edited.length, 8)
  edited.writeUInt32LE(json.length, 12)
  return edited
}

async function encodeFlag(Extension, prepare = (_document, _extension) => {}, meshoptVersion = 0) {
  const document = buildFlag(['Up', 'Over'])
  prepare(document, document.createExtension(Extension).setRequired(true))
  await MeshoptEncoder.ready
  const encodeGltfBuffer = (source, count, size, mode) =>
    MeshoptEncoder.encodeGltfBuffer(source, count, size, mode, meshoptVersion)
  return new NodeIO()
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
      'meshopt.encoder': { ...MeshoptEncoder, encodeGltfBuffer },
    })
    .writeBinary(document)
}

const triangleOf = (document) => document.getRoot().listMeshes()[0].listPrimitives()[0]

function usePointers(text) {
  const json = JSON.parse(text)
  for (const channel of json.animations.flatMap(({ channels }) => channels)) {
    const pointer = `/nodes/${channel.target.node}/${channel.target.path}`
    channel.target = { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } }
  }
  const names = ['KHR_animation_pointer']
  return JSON.stringify({ ...json, extensionsUsed: names, extensionsRequired: names })
}

/** By the extension that the file requires: the same model, with the clips Up and Over. */
export const ENCODINGS = {
  KHR_materials_unlit: () =>
    encodeFlag(KHRMaterialsUnlit, (document, extension) => {
      document.createMaterial().setExtension('KHR_materials_unlit', extension.createUnlit())
    }),
  KHR_mesh_quantization: () =>
    encodeFlag(KHRMeshQuantization, (document) => {
      const positions = triangleOf(document).getAttribute('POSITION')
      positions.setArray(Int16Array.from(positions.getArray()))
      // Weights that do not add up to 1, as some real files have.
      const weights = triangleOf(document).getAttribute('WEIGHTS_0')
      weights.setArray(Uint8Array.from(weights.getArray(), (weight) => 200 * weight)).setNormalized(true)
    }),
  KHR_draco_mesh_compression: () => encodeFlag(KHRDracoMeshCompression),
  EXT_meshopt_compression: () => encodeFlag(EXTMeshoptCompression),
  KHR_meshopt_compression: async () =>
    editJson(await encodeFlag(EXTMeshoptCompression, undefined, 1), (text) =>
      text.replaceAll('EXT_meshopt', 'KHR_meshopt'),
    ),
  KHR_animation_pointer: async () => editJson(await buildGlb(['Up', 'Over']), usePointers),
}
