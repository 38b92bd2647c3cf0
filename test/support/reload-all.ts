import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { getTransformComponents } from 'bitecs-transform'

const buffer = new ArrayBuffer(1 << 18)

function listComponents(world) {
  const { WorldMatrix: _derived, ...saved } = getTransformComponents(world)
  return Object.values(saved)
}

/** Like `reload`, with the components that came after the snapshot format. Returns the new id of each entity. */
export function reloadAll(from, to) {
  const saved = createSnapshotSerializer(from, listComponents(from), buffer)()
  return createSnapshotDeserializer(to, listComponents(to))(saved)
}
