import type { Scene } from './scene.js'

export interface Feature<State> {
  /** The feature's state, which a world gets on first use. */
  (scene: Scene): State
  /** The same, for a caller that has nothing to do unless the world uses the feature. */
  ifUsed(scene: Scene): State | undefined
}

/** Only code that imports the result can reach the state, and a bundle that never calls it holds none of the feature. */
export function defineFeature<State>(create: (scene: Scene) => State): Feature<State> {
  const states = new WeakMap<Scene, State>()
  function stateOf(scene: Scene): State {
    let state = states.get(scene)
    if (state === undefined) {
      state = create(scene)
      states.set(scene, state)
    }
    return state
  }
  stateOf.ifUsed = (scene: Scene): State | undefined => states.get(scene)
  return stateOf
}
