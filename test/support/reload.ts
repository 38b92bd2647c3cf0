import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { getSnapshotComponents } from 'bitecs-transform'

const buffer = new ArrayBuffer(1 << 18)

/** Saves one scene and loads it into another. Returns the new id of each entity. */
export function reload(from, to) {
  const saved = createSnapshotSerializer(from.world, getSnapshotComponents(from.world), buffer)()
  return createSnapshotDeserializer(to.world, getSnapshotComponents(to.world))(saved)
}
