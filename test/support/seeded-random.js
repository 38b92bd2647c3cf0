/** Numbers in (0, 1) from a whole `state` above 0. They are the same in every engine. */
export function createSequence(state) {
  let current = state
  return () => {
    current = (current * 48271) % 2147483647
    return current / 2147483647
  }
}
