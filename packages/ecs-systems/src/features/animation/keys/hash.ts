import type { ReadonlyNumbers } from '#core/types.js'

const bytes = /* @__PURE__ */ new DataView(new ArrayBuffer(8))

/** A 52-bit hash. Saved animators depend on it, so it must never change. */
export function hash(lists: readonly ReadonlyNumbers[]): number {
  let low = 0x811c9dc5
  let high = 0x9e3779b9
  const mix = (value: number): void => {
    bytes.setFloat64(0, value + 0)
    for (let offset = 0; offset < 8; offset += 4) {
      low = Math.imul(low ^ bytes.getInt32(offset), 0x85ebca6b)
      low ^= low >>> 15
      high = Math.imul(high ^ low, 0xc2b2ae35)
      high ^= high >>> 13
    }
  }
  for (const list of lists) {
    mix(list.length)
    for (let i = 0; i < list.length; i++) mix(list[i])
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) || 1
}
