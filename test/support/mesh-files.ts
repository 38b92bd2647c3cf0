/** One triangle, written in each mesh format. It reaches 1 along x, 2 along y and 3 along z. */
export const CORNERS = [1, 0, 0, 0, 2, 0, 0, 0, 3]

export function binaryStl(corners) {
  const count = corners.length / 9
  const bytes = Buffer.alloc(84 + 50 * count)
  bytes.writeUInt32LE(count, 80)
  for (const [i, value] of corners.entries())
    bytes.writeFloatLE(value, 96 + 50 * Math.floor(i / 9) + 4 * (i % 9))
  return bytes
}

export const OBJ = 'mtllib ../paint.mtl\r\nv 1 0 0\r\nv 0 2 0\r\nv 0 0 3\r\nusemtl paint\r\nf 1 2 3\r\n'

/** Its buffer must hold `CORNERS` as 32-bit floats. */
export const gltfTriangle = (buffer, image) =>
  JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ uri: image }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [1, 2, 3] },
    ],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: buffer, byteLength: 36 }],
  })

/** In millimetres, with a texture and a light. */
export const colladaTriangle = (upAxis, image) => `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
  <asset><unit meter="0.001"/><up_axis>${upAxis}</up_axis></asset>
  <library_images><image id="image"><init_from>${image}</init_from></image></library_images>
  <library_lights><light id="lamp"><technique_common><point><color>1 1 1</color></point></technique_common></light></library_lights>
  <library_effects><effect id="effect"><profile_COMMON>
    <newparam sid="surface"><surface type="2D"><init_from>image</init_from></surface></newparam>
    <newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
    <technique sid="common"><phong><diffuse><texture texture="sampler" texcoord="uv"/></diffuse></phong></technique>
  </profile_COMMON></effect></library_effects>
  <library_materials><material id="paint"><instance_effect url="#effect"/></material></library_materials>
  <library_geometries><geometry id="shape"><mesh>
    <source id="points"><float_array id="numbers" count="9">${CORNERS.map((x) => 1000 * x).join(' ')}</float_array>
      <technique_common><accessor source="#numbers" count="3" stride="3"/></technique_common></source>
    <vertices id="corners"><input semantic="POSITION" source="#points"/></vertices>
    <triangles material="slot" count="1"><input semantic="VERTEX" source="#corners" offset="0"/><p>0 1 2</p></triangles>
  </mesh></geometry></library_geometries>
  <library_visual_scenes><visual_scene id="scene">
    <node id="light"><instance_light url="#lamp"/></node>
    <node id="part"><instance_geometry url="#shape"><bind_material><technique_common>
      <instance_material symbol="slot" target="#paint"/>
    </technique_common></bind_material></instance_geometry></node>
  </visual_scene></library_visual_scenes>
  <scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>`
