/** A copy of the columns that a chain's links are made from. Comparing with it costs a tenth of making them again. */
import { loadPose } from '../../../scene/poses/local-pose.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { createPose } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { jointColumns } from '../../joints/component.js'
import { loadGear } from '../../joints/value.js'

export interface Path {
  readonly scene: Scene
  /** The slots from the base down to the tip. */
  readonly path: readonly number[]
  /** For each slot of the path, the index of the variable that moves it, or −1. */
  readonly variableAt: readonly number[]
}

/** The most numbers for one slot. */
export const SOURCES = 19

const pose = /* @__PURE__ */ createPose()
const gear = new Float64Array(2)

const columnsOf = /* @__PURE__ */ defineFeature((scene) => {
  const columns = jointColumns(scene)
  const { Joint, Scale } = columns
  const shapes = [
    ...[Joint.pointX, Joint.pointY, Joint.pointZ, Joint.axisX, Joint.axisY, Joint.axisZ],
    ...[Joint.restX, Joint.restY, Joint.restZ, Scale.x, Scale.y, Scale.z],
    ...[Joint.restRotationX, Joint.restRotationY, Joint.restRotationZ, Joint.restRotationW],
  ]
  return { columns, shapes }
})

/** Copies `values` to `sources` from `at` on, and returns 1 if that changed anything. */
function note(sources: Float64Array, at: number, values: Float64Array): number {
  let changed = 0
  for (let i = 0; i < values.length; i++) {
    if (sources[at + i] === values[i]) continue
    sources[at + i] = values[i]
    changed = 1
  }
  return changed
}

/** Brings `sources`, which has room for each slot below the base, up to date. True if that changed it. */
export function noteSources(sources: Float64Array, { scene, path, variableAt }: Path): boolean {
  const { columns, shapes } = columnsOf(scene)
  let changed = 0
  for (let i = 1, at = 0; i < path.length; i++, at += SOURCES) {
    const slot = path[i]
    if (variableAt[i] < 0) {
      loadPose(pose, scene, slot)
      changed |= note(sources, at, pose.position) | note(sources, at + 3, pose.scale)
      changed |= note(sources, at + 6, pose.rotation)
      continue
    }
    for (let k = 0; k < 16; k++) {
      const value = shapes[k][slot]
      if (sources[at + k] === value) continue
      sources[at + k] = value
      changed = 1
    }
    loadGear(gear, columns, slot)
    changed |= note(sources, at + 16, gear)
    if (sources[at + 18] !== columns.Joint.type[slot]) changed = 1
    sources[at + 18] = columns.Joint.type[slot]
  }
  return changed !== 0
}
