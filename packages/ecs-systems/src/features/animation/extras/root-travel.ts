/** How far an animator's voices carry the model in one step. */
import type { EntityId } from 'bitecs'
import type { Keys, Track } from '../keys/keys.js'
import { seekClock } from '../keys/sampling.js'
import type { AnimatorStep, Voice } from '../playback/voices.js'
import { appendMotion, arcToMotion, invertMotion, motionToArc, repeatMotion, stand } from './planar-motion.js'
import { isHeld } from './root-motion-columns.js'
import { findRootTracks, loadMotionAt, type RootTracks } from './root-node.js'

/** Clips that share a step are blended in pieces of at most these seconds, which also end at their keys. */
const LONGEST_PIECE = 1 / 120
/** After this many, a step's pieces grow so that as many again reach its end. */
const MOST_PIECES = 1 << 14

/** The piece at hand: its start and its end, as shares of the step. */
const piece = new Float64Array(2)
const time = new Float64Array(1)
const laps = new Float64Array(1)
const part = new Float64Array(3)
const lapMotion = new Float64Array(3)
const own = new Float64Array(3)
const blended = new Float64Array(3)

/** A voice that moves the model, and its weight in the middle of the piece. */
class Mover {
  weight = Number.NaN
  constructor(
    public voice: Voice,
    public tracks: RootTracks,
  ) {}
}

const movers: Mover[] = []

/** Sets `time` to the voice's at one end of the piece, and adds the laps before that to `laps`. */
function locate({ startTime, endTime, loop, keys }: Voice, end: number): Float64Array {
  const { duration } = keys as Keys
  const unwrapped = piece[end] === 1 ? endTime : startTime + (endTime - startTime) * piece[end]
  const lap = loop && duration > 0 ? Math.floor(unwrapped / duration) : 0
  time[0] = Math.min(Math.max(unwrapped - lap * duration, 0), duration)
  laps[0] = end === 0 ? -lap : laps[0] + lap
  return time
}

/** Back to the first frame, through any whole laps, and on to the end: exact for a piece of any length. */
function loadOwnMotion({ voice, tracks }: Mover): Float64Array {
  invertMotion(loadMotionAt(own, tracks, locate(voice, 0)))
  loadMotionAt(part, tracks, locate(voice, 1))
  if (laps[0] !== 0) {
    time[0] = (voice.keys as Keys).duration
    repeatMotion(own, loadMotionAt(lapMotion, tracks, time), laps)
  }
  appendMotion(own, part)
  return own
}

/** Ends the piece at the voice's next key, end or seam, so that its speed is steady within. */
function cutAtNextKey({ voice, tracks }: Mover): void {
  const { clock } = (tracks.translation ?? tracks.rotation) as Track
  const { duration } = voice.keys as Keys
  const span = voice.endTime - voice.startTime
  if (span === 0 || duration === 0) return
  // From a little further on, so that the key at which the last piece ended is not found again.
  const ahead = voice.startTime + span * piece[0] + Math.sign(span) * 1e-9 * duration
  time[0] = voice.loop ? ahead - duration * Math.floor(ahead / duration) : ahead
  seekClock(clock, time, 0)
  const { times, key } = clock
  let next = 0
  if (span < 0) next = times[key] < time[0] ? times[key] : 0
  else if (times[key] > time[0]) next = Math.min(times[key], duration)
  else next = key + 1 < times.length ? Math.min(times[key + 1], duration) : duration
  const share = (ahead + next - time[0] - voice.startTime) / span
  if (share > piece[0] && share < piece[1]) piece[1] = share
}

/** Lists the voices that have weight in the piece, and returns their number. A layer takes weight from those below. */
function weighMovers(step: AnimatorStep, node: EntityId, held: readonly number[]): number {
  const seconds = (step.dt * (piece[0] + piece[1])) / 2
  let count = 0
  let uncovered = 1
  for (let i = step.layerCount - 1; i >= 0; i--) {
    const layer = step.layers[i]
    const progress = seconds < layer.fadeEnd ? seconds / layer.fadeEnd : 1
    let covered = 0
    for (let v = 0; v < layer.voiceCount; v++) {
      const voice = layer.voices[v]
      const tracks = findRootTracks(voice, node)
      const share = (1 - progress) * voice.startShare + progress * voice.endShare
      if (tracks || (!voice.keys && isHeld(held, layer.index))) covered += share
      const weight = uncovered * layer.weight * share
      if (!tracks || voice.rootMotion !== node || weight < 1e-14) continue
      if (count === movers.length) movers.push(new Mover(voice, tracks))
      const mover = movers[count++]
      mover.voice = voice
      mover.tracks = tracks
      mover.weight = weight
    }
    if (!layer.additive) uncovered *= 1 - layer.weight * covered
  }
  return count
}

/** Ends the piece where the next fade does. Returns whether any runs in it. */
function cutAtFadeEnd(step: AnimatorStep): boolean {
  let fades = false
  for (let i = 0; i < step.layerCount; i++) {
    const { voices, voiceCount, fadeEnd } = step.layers[i]
    const end = fadeEnd / step.dt
    for (let v = 0; v < voiceCount && end > piece[0]; v++) {
      if (voices[v].startShare === voices[v].endShare) continue
      piece[1] = Math.min(piece[1], end)
      fades = true
    }
  }
  return fades
}

/** Writes the motion of a step, in the model's space at its start. Call `enterRootSpace` first. */
export function measureTravel(
  out: Float64Array,
  step: AnimatorStep,
  node: EntityId,
  held: readonly number[],
): void {
  stand(out)
  piece[1] = 0
  for (let pieces = 0; piece[1] < 1 && step.dt > 0; pieces++) {
    piece[0] = piece[1]
    piece[1] = 1
    const fades = cutAtFadeEnd(step)
    let count = weighMovers(step, node, held)
    if (count === 0) continue
    if (!fades && count === 1 && Math.abs(movers[0].weight - 1) < 1e-14) {
      appendMotion(out, loadOwnMotion(movers[0]))
      continue
    }
    const isFine = pieces < MOST_PIECES
    const end = piece[0] + Math.max(LONGEST_PIECE / step.dt, isFine ? 0 : 1 / MOST_PIECES)
    if (end < piece[1] - 1e-9) piece[1] = end
    for (let i = 0; i < count && isFine; i++) cutAtNextKey(movers[i])
    if (fades) count = weighMovers(step, node, held)
    stand(blended)
    for (let i = 0; i < count; i++) {
      motionToArc(loadOwnMotion(movers[i]))
      for (let axis = 0; axis < 3; axis++) blended[axis] += movers[i].weight * own[axis]
    }
    appendMotion(out, arcToMotion(blended))
  }
}
