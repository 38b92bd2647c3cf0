/** A scene as one library has built it. */
export interface Entrant {
  frame(dt: number): void
  /** Some of what the last frame computed, in the same order for both sides. */
  results(): number[]
}

/** One job, done by the plugin and by a rival. Each side is built in a process of its own. */
export interface FeatureScene {
  title: string
  ours(): Entrant | Promise<Entrant>
  rival: string
  theirs(): Entrant | Promise<Entrant>
  /** The most loops that our frame may take. */
  maxLoops?: number
  /** How many times as fast as the rival we must be. */
  minSpeedUp?: number
  /** The scene that this is a variant of, which is timed beside it, and how many times as long this may take. */
  tidy?: { scene: string; maxRatio: number }
}

export type FeatureScenes = Record<string, FeatureScene>
