import type { Contender, Scene } from '../scenes'

/** Spin reads 29 bytes and writes 16; propagation reads 52 and writes 64. A copy moves each byte twice. */
const BYTES_PER_ENTITY = (29 + 16 + 52 + 64) / 2

export function build({ nodes }: Scene): Contender {
  const [from, to] = [0, 1].map(() => new Uint8Array(nodes.length * BYTES_PER_ENTITY).fill(1))
  return { frame: () => to.set(from), worldMatrix: () => [] }
}
