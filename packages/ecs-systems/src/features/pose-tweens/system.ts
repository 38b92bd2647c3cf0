import type { EntityId } from 'bitecs'
import { checkFinite } from '#core/checks.js'
import { attemptEach, throwFirst } from '../../bitecs/observers.js'
import { entityAt } from '../../bitecs/registry.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { partsUnder } from '../../scene/poses/drivers.js'
import { OVERRIDES } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { clear, exclude, has, lowestBit, nextMember } from '../../storage/slot-set.js'
import { slerpFeature } from '../tweens/component.js'
import type { RotationKernelColumns, VectorKernelColumns } from './columns.js'
import { defineTrack, type Track, type TweenPart } from './component.js'
import { loadTimeShare } from './kernels.scalar.js'
import { createArc, createLine } from './paths.js'

export interface Tweens {
  readonly position: Track<VectorKernelColumns>
  readonly rotation: Track<RotationKernelColumns>
  readonly scale: Track<VectorKernelColumns>
  readonly tracks: readonly Track[]
  listeners: readonly ((eid: EntityId, part: TweenPart) => void)[]
  /** The end that listeners are hearing of. */
  ending: Ending | null
  /** Whether a listener has started a tween that takes time, in the present round. */
  tookTime: boolean
  /** What users' functions threw, for when the system has finished. */
  readonly errors: unknown[]
}

interface Ending {
  readonly track: Track
  readonly slot: number
  readonly generation: number
  /** The seconds from the end of the tween to the end of the update. */
  readonly leftOver: number
}

/** A round tells listeners of the ends so far, and runs what they start. After these, the rest waits for the next update. */
const MAX_ROUNDS = 100_000
const MAX_INSTANT_ROUNDS = 100

const share = new Float64Array(1)

export const tweenFeature = /* @__PURE__ */ defineFeature((scene): Tweens => {
  const position = defineTrack(scene, 'PositionTween', 'position', createLine(scene, 'Position'))
  const rotation = defineTrack(scene, 'RotationTween', 'rotation', createArc(scene))
  const scale = defineTrack(scene, 'ScaleTween', 'scale', createLine(scene, 'Scale'))
  const tracks = [position, rotation, scale]
  scene.systems.tweens = runTweens
  return { position, rotation, scale, tracks, listeners: [], ending: null, tookTime: false, errors: [] }
})

/** `tweenTo` takes the `Slerp` off an entity that it turns, so one that is there now came later, as a bare component. */
function yieldToSlerps(scene: Scene, { rotation, errors }: Tweens): void {
  const { slerps } = slerpFeature(scene).columns
  const { tweens } = rotation.columns
  for (let first = nextMember(tweens, 0); first; first = nextMember(tweens, first | 31)) {
    for (let bits = tweens.bits[first >> 5] & slerps.bits[first >> 5]; bits !== 0; bits &= bits - 1)
      attemptEach([(first & ~31) + lowestBit(bits)], rotation.stop, errors)
  }
}

function applyCurves(
  { columns, curves, curved, pose }: Track,
  onlyChained: boolean,
  errors: unknown[],
): void {
  const { Tween, statics, ended } = columns
  const set = onlyChained ? columns.chained : curved
  for (let slot = nextMember(set, 0); slot; slot = nextMember(set, slot)) {
    const curve = curves.get(slot)
    if (!curve || has(statics, slot) || has(ended, slot) || Tween.elapsed[slot] < 0) continue
    loadTimeShare(share, columns, slot)
    try {
      const eased = curve(share[0])
      checkFinite('easing(t)', eased)
      share[0] = eased
      if (has(curved, slot)) pose(slot, share)
    } catch (error) {
      errors.push(error)
    }
  }
}

/** Tells a fixed step, unless another driver replaces the part anyway and would be made to stutter. */
function reportRestarts(scene: Scene, { columns: { restarted }, flag }: Track): void {
  const { jumping } = scene.hooks
  for (let slot = jumping ? nextMember(restarted, 0) : 0; slot; slot = nextMember(restarted, slot))
    if (!(partsUnder(scene, slot, OVERRIDES) & flag)) jumping?.(slot, flag)
  clear(restarted)
}

/** Returns whether a tween has ended. */
function advanceTracks(scene: Scene, { tracks, errors }: Tweens, dt: number, onlyChained: boolean): boolean {
  let anyEnded = false
  for (let i = 0; i < tracks.length; i++) {
    const track = tracks[i]
    track.advance(dt, onlyChained)
    applyCurves(track, onlyChained, errors)
    reportRestarts(scene, track)
    clear(track.columns.chained)
    anyEnded ||= nextMember(track.columns.ended, 0) !== 0
  }
  return anyEnded
}

/** Lands the tweens that have ended, and takes their components away. Returns them if anyone listens, earliest first. */
function collectEndings(scene: Scene, { tracks, listeners, errors }: Tweens): Ending[] {
  const endings: Ending[] = []
  for (const track of tracks) {
    const { Tween, ended } = track.columns
    for (let slot = nextMember(ended, 0); slot; slot = nextMember(ended, slot)) {
      exclude(ended, slot)
      track.land(slot)
      const leftOver = Math.max(Tween.elapsed[slot] - Tween.duration[slot], 0) || 0
      if (listeners.length > 0) endings.push({ track, slot, generation: scene.generations[slot], leftOver })
      try {
        track.stop(slot)
      } catch (error) {
        errors.push(error)
      }
    }
  }
  return endings.sort((a, b) => b.leftOver - a.leftOver)
}

function tellListeners(scene: Scene, state: Tweens, ending: Ending): void {
  const { track, slot, generation } = ending
  const outer = state.ending
  state.ending = ending
  attemptEach(
    state.listeners,
    (listener) => scene.generations[slot] === generation && listener(entityAt(scene, slot), track.part),
    state.errors,
  )
  state.ending = outer
}

function finishTweens(scene: Scene, state: Tweens): void {
  for (let round = 0, instant = 0; round < MAX_ROUNDS && instant < MAX_INSTANT_ROUNDS; round++) {
    state.tookTime = false
    for (const ending of collectEndings(scene, state)) tellListeners(scene, state, ending)
    yieldToSlerps(scene, state)
    if (!advanceTracks(scene, state, 0, true)) break
    instant = state.tookTime ? 0 : instant + 1
  }
  // The kernel will find those that were put off again, unless they are paused by then.
  for (const { columns } of state.tracks) clear(columns.ended)
  // Users' listeners may have written to `Parent.eid`.
  if (state.listeners.length > 0) adoptParents(scene)
}

function runTweens(scene: Scene, dt: number): void {
  const state = tweenFeature(scene)
  yieldToSlerps(scene, state)
  if (advanceTracks(scene, state, dt, false)) finishTweens(scene, state)
  if (state.errors.length > 0) throwFirst(state.errors.splice(0))
}
