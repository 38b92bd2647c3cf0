import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { getSnapshotComponents } from 'bitecs-transform'

const buffer = new ArrayBuffer(1 << 18)

/** Saves the components that `list` gives for one world, and loads them into another. Returns the new id of each entity. */
export function reloadListed(list, from, to) {
  const saved = createSnapshotSerializer(from, list(from), buffer)()
  return createSnapshotDeserializer(to, list(to))(saved)
}

/** The same for the snapshot components of two scenes. */
export const reload = (from, to) => reloadListed(getSnapshotComponents, from.world, to.world)
