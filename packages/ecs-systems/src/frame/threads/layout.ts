/** The smallest chunk is 2,048 slots. It holds whole summary words, so two threads never add to the same word of a set. */
export const CHUNK_GROUPS = 64
