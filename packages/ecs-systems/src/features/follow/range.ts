/** Just within single precision. A follower waits rather than go further out, since it could never come back from infinity. */
export const FARTHEST = 3e38
