import { type EntityId, hasComponent, type World } from 'bitecs'
import { readPairOrVector, readRotation, readScale } from '#core/arguments.js'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { subtract } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../bitecs/entities.js'
import { attemptEach, throwFirst } from '../../bitecs/observers.js'
import { attachTracked } from '../../bitecs/track.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { checkStorable, loadPose } from '../../scene/poses/local-pose.js'
import { createPose } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { slotOf } from '../../scene/state/slots.js'
import { has, include } from '../../storage/slot-set.js'
import { slerpFeature } from '../tweens/component.js'
import { ENDLESS, ONE_WAY, SLACK, WAY_OUT } from './codes.js'
import { MAX_REPEAT, type Track, type TweenPart } from './component.js'
import { easingCode, type TweenEasing } from './easings.js'
import { tweenFeature } from './system.js'

/** Where a tween leads, in the parent's space. The parts that are left out go on as they were. */
export interface TweenTarget {
  /** With `[x, y]`, z stays. */
  position?: ReadonlyNumbers
  /** A quaternion, which is reached the short way. */
  rotation?: ReadonlyNumbers
  /** One number is for all three axes. With `[x, y]`, z stays. */
  scale?: number | ReadonlyNumbers
}

/** The options of `tweenTo`. */
export interface TweenOptions {
  /** Of one run, in seconds. */
  duration: number
  /** `'linear'` unless given. */
  easing?: TweenEasing
  /** The seconds before the first run: 0 unless given. */
  delay?: number
  /** The number of further runs, which may be `Infinity`: 0 unless given, or 1 with `yoyo`. */
  repeat?: number
  /** Plays every second run backwards. */
  yoyo?: boolean
}

const PARTS: readonly TweenPart[] = ['position', 'rotation', 'scale']
/** In seconds. A chain of shorter tweens may never use up an update's time. */
const INSTANT = 1e-6

const start = /* @__PURE__ */ createPose()
const goal = /* @__PURE__ */ createPose()
const span = new Float64Array(3)

function readGoal(scene: Scene, part: TweenPart, value: number | ReadonlyNumbers): void {
  const out = goal[part]
  if (part === 'rotation') {
    readRotation(out, part, value as ReadonlyNumbers)
    return
  }
  const isPair =
    part === 'scale' ? readScale(out, value) : readPairOrVector(out, part, value as ReadonlyNumbers)
  if (isPair) out[2] = start[part][2]
  checkStorable(scene, part, out)
  checkStorable(scene, `the change of ${part}`, subtract(span, out, start[part]))
}

function readOptions(options: TweenOptions): Required<TweenOptions> {
  checkNotNegative('duration', options?.duration)
  const { duration, easing = 'linear', delay = 0, yoyo = false, repeat = yoyo ? 1 : 0 } = options
  checkNotNegative('delay', delay)
  if (typeof yoyo !== 'boolean') reject('yoyo', 'true or false', yoyo)
  if (repeat !== Infinity && !(Number.isInteger(repeat) && repeat >= 0 && repeat <= MAX_REPEAT))
    reject('repeat', `a whole number from 0 to ${MAX_REPEAT}, or Infinity`, repeat)
  if (repeat === Infinity && duration === 0)
    reject('duration', 'above 0 for a tween that never ends', duration)
  return { duration, easing, delay, repeat, yoyo }
}

function startTween(
  scene: Scene,
  track: Track,
  slot: number,
  timing: Required<TweenOptions>,
  code: number,
): void {
  const { duration, easing, delay, repeat, yoyo } = timing
  const { Tween, chained, transforms, statics } = track.columns
  const state = tweenFeature(scene)
  track.forget(slot)
  track.aim(slot, start[track.part], goal[track.part])
  // The kernels' slack is a share of the duration, so a tween that only waits has it in its delay.
  Tween.elapsed[slot] = 0 - delay * (duration === 0 ? 1 - SLACK : 1)
  Tween.duration[slot] = duration
  Tween.repeat[slot] = repeat === Infinity ? ENDLESS : repeat
  Tween.easing[slot] = code
  Tween.yoyo[slot] = yoyo ? WAY_OUT : ONE_WAY
  if (!has(transforms, slot)) return
  if (typeof easing === 'function') {
    track.curves.set(slot, easing)
    include(track.curved, slot)
  }
  if (duration + delay === 0 && !(yoyo && repeat % 2 === 1)) {
    track.land(slot)
    thaw(scene, slot)
  }
  if (state.ending && !has(statics, slot)) {
    Tween.elapsed[slot] += state.ending.leftOver
    include(chained, slot)
    state.tookTime ||= duration + delay >= INSTANT
  }
}

/**
 * Moves, turns or scales an entity from its present pose to `target`. Each part has its own clock: a second
 * call replaces only the parts that it names, and setting a part stops only that one. A rotation replaces
 * a `slerpTo`, and is replaced by one. On a prefab, each instance starts the tween anew.
 *
 * @throws RangeError if `target` names no part, or a value or an option is not valid.
 * @throws Error if something else drives one of the parts. No part is started then.
 */
export function tweenTo(world: World, eid: EntityId, target: TweenTarget, options: TweenOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const state = tweenFeature(scene)
  const tracks = state.tracks.filter(({ part }) => target?.[part] !== undefined)
  if (tracks.length === 0) reject('target', 'an object with a position, a rotation or a scale', target)
  for (const key in target) checkChoice('a key of target', key, PARTS)
  const timing = readOptions(options)
  const code = easingCode(timing.easing)
  if (typeof timing.easing === 'function' && !has(scene.columns.transforms, slot))
    reject('easing', 'a name on a prefab, since its instances cannot inherit a function', timing.easing)
  loadPose(start, scene, slot)
  for (const { part, claim } of tracks) {
    readGoal(scene, part, target[part] as ReadonlyNumbers)
    claim(eid)
  }

  for (const track of tracks) startTween(scene, track, slot, timing, code)
  // From here on users' observers run, which may throw or remove the entity.
  const generation = scene.generations[slot]
  const errors = attemptEach(tracks, (track) => {
    if (scene.generations[slot] === generation) attachTracked(scene, eid, track.tracked)
  })
  if (tracks.includes(state.rotation) && scene.generations[slot] === generation)
    detach(scene, eid, slerpFeature(scene).columns.Slerp)
  throwFirst(errors)
}

function tracksOf(scene: Scene, part: TweenPart | undefined): readonly Track[] {
  if (part !== undefined) checkChoice('part', part, PARTS)
  const tracks = tweenFeature.ifUsed(scene)?.tracks ?? []
  return part === undefined ? tracks : tracks.filter((track) => track.part === part)
}

/** Whether `tweenTo` has a part of an entity, or any part if none is given. A delay counts. */
export function isTweening(world: World, eid: EntityId, part?: TweenPart): boolean {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  if (part !== undefined) checkChoice('part', part, PARTS)
  const state = tweenFeature.ifUsed(scene)
  for (let i = 0; state && i < PARTS.length; i++) {
    const track = state.tracks[i]
    if (part !== undefined && part !== track.part) continue
    if (track === state.rotation && has(slerpFeature(scene).columns.slerps, slot)) continue
    if (hasComponent(world, eid, track.columns.Tween)) return true
  }
  return false
}

/** Leaves a part of an entity where it is, or every part if none is given. No listener is called. */
export function stopTween(world: World, eid: EntityId, part?: TweenPart): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const generation = scene.generations[slot]
  for (const track of tracksOf(scene, part)) if (scene.generations[slot] === generation) track.stop(slot)
}

/**
 * Calls `listener` for each part whose last run ends, during that update. A tween that it starts, on any
 * entity, gets the time that was left over. If it throws, the update is finished first.
 *
 * @returns A function that stops the calls.
 */
export function onTweenEnd(world: World, listener: (eid: EntityId, part: TweenPart) => void): () => void {
  const state = tweenFeature(sceneOf(world))
  if (typeof listener !== 'function') reject('listener', 'a function', listener)
  let listens = true
  const entry: typeof listener = (eid, part) => listens && listener(eid, part)
  state.listeners = [...state.listeners, entry]
  return () => {
    listens = false
    state.listeners = state.listeners.filter((other) => other !== entry)
  }
}

/** The system of `tweenTo` alone: advances every tween by `dt` seconds. */
export function updateTweens(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  scene.systems.tweens?.(scene, dt)
}
