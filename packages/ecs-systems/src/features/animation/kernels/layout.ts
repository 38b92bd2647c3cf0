// What TypeScript writes and the SIMD kernels read, so both compilers take this file. Sizes count 4-byte words.

/** A pose holds its nodes in blocks of four lanes. A block has ten rows: position, rotation and scale. */
export const POSE_BLOCK = 40
export const ROTATION_ROW = 3
export const SCALE_ROW = 7

/**
 * A block of a fade's turns has the four rows of a quaternion. After all blocks comes a number for each,
 * with a bit for each lane that a fade has replaced since `saveTurns`.
 */
export const TURN_BLOCK = 16
/** A kept turn is replaced when the turn has moved 45° from it. This is the cosine of half of that. */
export const TURN_DRIFT = 0.9238795325112867

/** A block of targets starts with four slots. */
export const TARGET_BLOCK = 8
/** Four bits for each path: the lanes in which it is driven. */
export const TARGET_LANES = 4
/** Whether the four slots follow each other. */
export const TARGET_IN_A_ROW = 5

/** An instruction starts with one of these codes. `PoseKernels` says what each does. */
export const SAMPLE = 0
export const COPY = 1
export const FADE = 2
export const WRITE = 3
export const MIX = 4
export const ADD_CHANGE = 5
export const DUPLICATE = 6
export const INSTRUCTION = 8
export const INSTRUCTION_BLOCKS = 1
/** The buffer that it works on, in bytes from the start of the workspace. */
export const INSTRUCTION_BUFFER = 2
/** Three integers, and then a double: a time or a weight. */
export const INSTRUCTION_OPERANDS = 3
export const INSTRUCTION_AMOUNT = 6

/** Packed keys start with the number of their groups. Then come the bytes from a timeline to its start times. */
export const KEYS_STARTS = 1
/** Two doubles: the timelines' buckets per second, and the time of the last key. */
export const KEYS_RATE = 2
export const KEYS_END = 4
/** The bytes that they take. */
export const KEYS_BYTES = 6
export const FIRST_GROUP = 8

/** A group starts with a mask of its four lanes. */
export const GROUP = 8
/** The address of its buckets. Each holds the last segment that starts in an earlier one. */
export const GROUP_TIMELINE = 4
export const GROUP_SEGMENTS = 5
/** Where its first row lies in a pose, in bytes. */
export const GROUP_PLACE = 6
/** The rows of one segment, which also tell its kind. */
export const GROUP_KIND = 7

/** A vector's start and its change. */
export const LINE = 6
/** A rotation's start, its tangent, and the squared angle of the arc. */
export const ARC = 9
/** The four coefficients of a vector's cubic. */
export const CURVE = 12
/** The same for a rotation, and the rotation to use where the cubic is zero. */
export const SPLINE = 20

/** When the first segment starts, which holds the values from before any key. */
export const BEFORE_KEYS = -1
