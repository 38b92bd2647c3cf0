/**
 * A feature is a function of the run (see run.ts). It returns any of these, which are called in the order
 * of the list below:
 *
 * - `edits`: by name, changes to both the plugin and the model. Each gets a random node, and returns
 *   `false` if it does not apply. `editsBetweenFrames` are never made inside a tick.
 * - `beforeUpdate()`, then `step(dt)` after the plugin's update: its part of the model's. Where there is
 *   no simple model it takes the plugin's result, and `checkUpdate(dt)` tests that against promises.
 * - `checkEdit(node)`: what holds between updates.
 * - `driver(node)`: its name, if it writes the node's rotation. `movesPosition(node)`: whether it writes
 *   the position without that. `stop(node)` takes it off the node.
 * - `needs(node)`: a node whose frame must be final before this one's.
 * - `frame()`: runs a frame in place of the plain loop.
 * - Listeners to what others `emit`: `spawned(node)`, `posed(node, change)`, `relinking(node, parent, how)`,
 *   `keptWorld(node, poseBefore)`, `jumped(node, part, origin)`, `removing(gone)`, `removed(gone)`,
 *   `opened()` for each new world, and `loaded(ids)`.
 */
import { chains } from './chains.js'
import { clips } from './clips.js'
import { denseSyncs } from './dense-syncs.js'
import { fixedStep } from './fixed-step.js'
import { follows } from './follows.js'
import { hierarchy } from './hierarchy.js'
import { ikTargets } from './ik-targets.js'
import { joints } from './joints.js'
import { layers } from './layers.js'
import { limits } from './limits.js'
import { lookAts } from './look-ats.js'
import { moved } from './moved.js'
import { moves } from './moves.js'
import { observers } from './observers.js'
import { performers } from './performers.js'
import { poses } from './poses.js'
import { prefabs } from './prefabs.js'
import { publishedFrames } from './published-frames.js'
import { saving } from './saving.js'
import { sharedTargets } from './shared-targets.js'
import { slerps } from './slerps.js'
import { spins } from './spins.js'
import { tweens } from './tweens.js'
import { weights } from './weights.js'

export const FEATURES = [
  hierarchy,
  spins,
  slerps,
  tweens,
  chains,
  ikTargets,
  moves,
  sharedTargets,
  joints,
  clips,
  performers,
  layers,
  follows,
  lookAts,
  weights,
  limits,
  poses,
  prefabs,
  observers,
  denseSyncs,
  publishedFrames,
  moved,
  saving,
  fixedStep,
]
