/** Several times the last-level cache of a desktop processor, or of one die of a server's. */
const BYTES = 256 * 2 ** 20
const WORDS_PER_LINE = 16

/** Returns a function that pushes everything else out of the processor's caches. */
export function createEvictor(): () => void {
  // Pages that were never written would all be the same page of zeros.
  const words = new Int32Array(BYTES / 4).fill(1)
  return () => {
    let sum = 0
    for (let i = 0; i < words.length; i += WORDS_PER_LINE) sum ^= words[i]
    // Keeping the sum keeps the compiler from dropping the reads.
    words[0] = sum
  }
}
