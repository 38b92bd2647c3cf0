/** Finds the ends, loops and markers that each step passes. They follow from the voices' times, and need no state. */
import type { World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../../bitecs/registry.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import type { Keys } from '../keys/keys.js'
import { type AnimatorStep, addVoiceListener, type Voice } from '../playback/voices.js'
import { animatorFeature } from './component.js'
import { type ClipEvent, EventQueue } from './event-queue.js'

/**
 * A marker or a seam counts as reached this share of the clip early. Times that should be equal, as a marker's
 * and a sum of steps, may round either way, and differently at the end of one step and the start of the next.
 */
const SLACK = 1e-9
/** Bounds the queue, whatever the step. */
const MOST_LAPS = 100_000

/** Walks one voice through its step. A voice that plays backwards is mirrored, so that its place always rises. */
class EventFinder {
  readonly queue = new EventQueue()
  /** Puts the events of an update that a listener runs after those that still wait. */
  update = 0
  private slot = 0
  private layer = 0
  private backwards = false
  private from = Number.NaN
  private to = Number.NaN
  private lapStart = Number.NaN

  constructor(private readonly scene: Scene) {}

  findEvents(step: AnimatorStep): void {
    this.slot = step.slot
    for (let i = 0; i < step.layerCount; i++) {
      const { index, voices, voiceCount } = step.layers[i]
      this.layer = index
      for (let v = 0; v < voiceCount; v++) {
        const voice = voices[v]
        if (voice.keys && !voice.fadingOut && !isSilentInBlend(voices, voiceCount, voice))
          this.walk(voice, voice.keys)
      }
    }
  }

  private walk(voice: Voice, keys: Keys): void {
    const { startTime, endTime, started } = voice
    const { duration } = keys
    // A first step of no length shows no direction, but a clip starts at its end to play backwards.
    this.backwards = endTime < startTime || (endTime === startTime && startTime >= duration && duration > 0)
    this.from = this.backwards ? duration - startTime : startTime
    this.to = this.backwards ? duration - endTime : endTime
    if (voice.loop && duration > 0) {
      const firstLap = Math.floor(this.from / duration + SLACK)
      const laps = Math.min(Math.floor(this.to / duration + SLACK) - firstLap, MOST_LAPS)
      for (let lap = 0; lap <= laps; lap++) {
        this.lapStart = (firstLap + lap) * duration
        if (lap > 0) this.addEvent('loop', voice, keys, -1)
        this.addMarkers(voice, keys, lap > 0, lap < laps)
      }
      return
    }
    this.lapStart = 0
    if (started) this.from = Math.min(this.from, duration)
    this.addMarkers(voice, keys, false, false)
    this.lapStart = duration
    // Mirroring rounds, and the end has to agree with `isPlaying`.
    const hadEnded = this.backwards ? startTime <= 0 : startTime >= duration
    const hasEnded = this.backwards ? endTime <= 0 : endTime >= duration
    if (!voice.loop && hasEnded && (started || !hadEnded)) this.addEvent('end', voice, keys, -1)
  }

  private addMarkers(voice: Voice, keys: Keys, fromSeam: boolean, toSeam: boolean): void {
    const { markerTimes, duration } = keys
    const passed = this.from - this.lapStart + SLACK * duration
    const reached = this.to - this.lapStart + SLACK * duration
    for (let i = 0; i < markerTimes.length; i++) {
      const marker = this.backwards ? markerTimes.length - 1 - i : i
      const place = this.backwards ? duration - markerTimes[marker] : markerTimes[marker]
      const isAhead = fromSeam || place > passed || (voice.started && place >= passed - 2 * SLACK * duration)
      // A marker on the seam is reached at the same time as the seam, however the two round.
      const isReached = toSeam || place === 0 || (place <= reached && !(voice.loop && place === duration))
      if (isAhead && isReached) this.addEvent('marker', voice, keys, marker)
    }
  }

  private addEvent(type: ClipEvent['type'], voice: Voice, keys: Keys, marker: number): void {
    const event = this.queue.draft()
    let place = this.lapStart
    event.name = ''
    event.time = this.backwards ? 0 : keys.duration
    if (marker >= 0) {
      event.name = keys.markerNames[marker]
      event.time = keys.markerTimes[marker]
      place += this.backwards ? keys.duration - event.time : event.time
    }
    const share = this.to > this.from ? (place - this.from) / (this.to - this.from) : 0
    // Rounded, so that events at one time keep the order in which they are found.
    event.moment = Math.round(Math.min(Math.max(share, 0), 1) / SLACK) | 0
    event.update = this.update
    event.type = type
    event.eid = entityAt(this.scene, this.slot)
    event.generation = this.scene.generations[this.slot] & 0x3fffffff
    event.layer = this.layer
    event.clipName = keys.name
    event.weight = voice.endShare
    this.queue.add()
  }
}

/** Whether a voice has no weight, unless that is because its fade has yet to begin. */
function isSilentInBlend(voices: readonly Voice[], count: number, voice: Voice): boolean {
  if (voice.endShare > 0) return false
  let peers = 0
  for (let v = 0; v < count; v++) if (!voices[v].fadingOut) peers++
  return peers > 1
}

const eventsOf = /* @__PURE__ */ defineFeature((scene) => {
  const state = { listeners: [] as readonly ((event: ClipEvent) => void)[] }
  const finder = new EventFinder(scene)
  const { queue } = finder
  let delivering = false

  /** A listener that throws costs no other listener an event. The first error is thrown at the end. */
  function deliver(): void {
    finder.update++
    if (delivering) return
    delivering = true
    let errors: unknown[] | undefined
    while (queue.size > 0) {
      const event = queue.take()
      const { listeners } = state
      for (let i = 0; i < listeners.length; i++) {
        if ((scene.generations[event.eid & scene.columns.idMask] & 0x3fffffff) !== event.generation) break
        try {
          listeners[i](event)
        } catch (error) {
          errors ??= [error]
        }
      }
    }
    finder.update = 0
    delivering = false
    if (errors) throw errors[0]
  }

  // Morphs and root motion are added first, so that they are done when events are delivered.
  animatorFeature(scene)
  addVoiceListener(scene, {
    step(step) {
      if (state.listeners.length > 0) finder.findEvents(step)
    },
    finish: deliver,
  })
  return state
})

/**
 * Calls `listener` for each end, loop and marker that a playing clip passes, in order of time, once the
 * update has written all clips' poses. It may start clips and remove entities. A clip that is fading out reports nothing.
 *
 * @returns A function that stops the calls.
 */
export function onClipEvent(world: World, listener: (event: ClipEvent) => void): () => void {
  const scene = sceneOf(world)
  if (typeof listener !== 'function') reject('listener', 'a function', listener)
  const state = eventsOf(scene)
  state.listeners = [...state.listeners, listener]
  return () => {
    state.listeners = state.listeners.filter((other) => other !== listener)
  }
}
