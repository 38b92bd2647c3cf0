import type { Keys } from '../keys/keys.js'
import type { Voice, VoiceLayer } from './voices.js'

/** Writes the time that a voice shows at the end of its step to `out[0]`. */
export function loadShownTime(out: Float64Array, { endTime, loop }: Voice, { duration }: Keys): Float64Array {
  if (loop && duration > 0) out[0] = endTime - duration * Math.floor(endTime / duration)
  else out[0] = Math.min(Math.max(endTime, 0), duration)
  return out
}

/** Whether a layer starts to fade from the pose that it had reached. A frozen pose may outlast later starts. */
export function hasJustFrozen({ voices, voiceCount }: VoiceLayer): boolean {
  return voiceCount > 1 && voices[0].keys === null && voices[1].started
}
