/** Where the descent's kernel keeps its doubles, in bytes. Both AssemblyScript and TypeScript compile this file. */

export const GOAL_POSITION = 0
export const GOAL_ROTATION = 32
/** Six factors that make the error free of units, and weigh it. */
export const ROW_WEIGHTS = 64
/** A guess whose `SIZE` is at most this is solved. */
export const SOLVED_SIZE = 112
export const START = 128
export const START_ROTATION = 256
/** The fractions of a `Pace`. */
export const CAUTION = 288
export const RELAX = 296
export const TIGHTEN = 304
export const PROGRESS = 312

/** The errors of two guesses. Each is six numbers, and then the two of `Guess.size`. */
export const CURRENT_ERROR = 320
export const TRIAL_ERROR = 384
export const COST = 48
export const SIZE = 56
/** The six numbers that the damped system is solved for. */
export const SOLUTION = 448

/** A record for each variable starts with its column of the Jacobian. */
export const VARIABLES = 512
export const MIN = 48
export const MAX = 56
export const STRIDE = 64
export const PERIODIC = 72
export const CURRENT = 80
export const TRIAL = 88
export const VARIABLE_BYTES = 96

export const MAX_JOINTS = 64

/** A record for each joint starts with its link's matrix. One more is spare, as joints are turned in pairs. */
export const JOINTS = VARIABLES + MAX_JOINTS * VARIABLE_BYTES
export const LINK_ROTATION = 128
export const AXIS = 160
/** The product of the axis and the link's rotation, which a half turn of the joint gives. */
export const HALF_TURNED = 192
/** The address of its variable's record, as a 32-bit integer. */
export const VARIABLE = 224
export const MULTIPLIER = 232
export const OFFSET = 240
/** 1 if it turns, and 0 if it slides. */
export const TURNS = 248
/** Of the last pose: the motion, the tip's x and y in the moved frame, and the rotation from the joint to the tip. */
export const HALF_SINE = 256
export const HALF_COSINE = 264
export const SINE = 272
export const COSINE = 280
export const SLIDE = 288
export const LEVER = 304
export const TO_TIP = 320
export const JOINT_BYTES = 352
