import { createWorld, type EntityId } from 'bitecs'
import {
  type Channel,
  type Clip,
  createClip,
  getWorldMatrixView,
  installTransforms,
  type Limb,
} from 'bitecs-transform'
import { euler } from 'bitecs-transform/core'
import { sample } from '../sample'
import { spawn } from '../spawn'
import { ball, block, type Part, palette, rod } from '../stage'
import { paintBones, X_RAY } from './bones'
import type { Figure } from './figure'
import { footAt, GAITS, type Move, SIDES, WAVE } from './moves'
import { paintSlope } from './slope'

type Bone = [name: string, parent: string, position: number[], parts: Part[]]

const { silver, steel, graphite, sky, amber, teal } = palette
const HIP_HEIGHT = 0.92
export const ANKLE_HEIGHT = 0.07
const KEYS = 24

const limb = (length: number, radius: number): Part[] => [
  ball([0, 0, 0], 1.25 * radius, sky),
  rod([0, 0, 0], [0, -length, 0], 0.55 * radius, graphite),
  rod([0, -0.2 * length, 0], [0, -0.8 * length, 0], radius, silver),
]

/** A toy robot that faces +z, parents first. */
const bones: Bone[] = [
  ['hips', '', [0, HIP_HEIGHT, 0], [block([0, 0.02, 0], [0.26, 0.13, 0.18], steel)]],
  [
    'chest',
    'hips',
    [0, 0.14, 0],
    [
      ball([0, 0, 0], 0.1, graphite),
      block([0, 0.22, 0], [0.38, 0.32, 0.24], silver),
      rod([0, 0.25, 0], [0, 0.25, 0.13], 0.06, amber),
    ],
  ],
  ['neck', 'chest', [0, 0.32, 0], [rod([0, 0, 0], [0, 0.14, 0], 0.045, graphite)]],
  [
    'head',
    'neck',
    [0, 0.12, 0],
    [
      block([0, 0.12, 0], [0.3, 0.23, 0.25], silver),
      block([0, 0.13, 0.12], [0.25, 0.13, 0.02], graphite),
      ...[-0.06, 0.06].map((x) => ball([x, 0.13, 0.125], 0.028, teal)),
      rod([0, 0.23, 0], [0, 0.34, 0], 0.008, steel),
    ],
  ],
  ['aerial', 'head', [0, 0.34, 0], [ball([0, 0, 0], 0.028, amber)]],
  ...SIDES.flatMap((side): Bone[] => [
    [`arm${side}`, 'neck', [0.25 * side, 0, 0], limb(0.28, 0.052)],
    [`forearm${side}`, `arm${side}`, [0, -0.28, 0], limb(0.27, 0.044)],
    [`hand${side}`, `forearm${side}`, [0, -0.29, 0], [ball([0, 0, 0], 0.058, steel)]],
    [`thigh${side}`, 'hips', [0.11 * side, -0.05, 0], limb(0.4, 0.066)],
    [`shin${side}`, `thigh${side}`, [0, -0.4, 0], limb(0.4, 0.056)],
    [`foot${side}`, `shin${side}`, [0, -0.4, 0], [block([0, -0.03, 0.045], [0.12, 0.08, 0.24], steel)]],
  ]),
]

/** The bones come first among a clip's nodes, and then a mark for each foot. */
function channelsOf({ seconds, at, steps }: Move): Channel[] {
  const times = sample(KEYS, (t) => t * seconds)
  const stances = sample(KEYS, (t) => at(2 * Math.PI * t))
  const turns = Object.keys(stances[0].turns).map(
    (name): Channel => ({
      node: bones.findIndex((bone) => bone[0] === name),
      path: 'rotation',
      times,
      values: stances.flatMap(({ turns }) => euler.toQuat([0, 0, 0, 1], turns[name], 'XYZ')),
    }),
  )
  if (!steps) return turns
  const move = (node: number, positionAt: (t: number) => number[]): Channel => ({
    node,
    path: 'translation',
    times,
    values: sample(KEYS, positionAt).flat(),
  })
  const marks = SIDES.map((side, i) =>
    move(bones.length + i, (t) => {
      const [height, ahead] = footAt(steps, side, t)
      return [0.11 * side, ANKLE_HEIGHT + height, ahead]
    }),
  )
  return [...turns, ...marks, move(0, (t) => [0, HIP_HEIGHT + at(2 * Math.PI * t).rise, t * steps.stride])]
}

export interface Rig extends Figure {
  bone(name: string): EntityId
  /** Idle, walk and run, and the metres per second of each. */
  gaits: Clip[]
  speeds: number[]
  wave: Clip
  /** A child of the root, to be laid on the ground. The clips move each leg's `mark` across it. */
  ground: EntityId
  legs: { limb: Limb; mark: EntityId; knee: EntityId; toe: EntityId }[]
}

export function createRig(): Rig {
  const world = createWorld()
  installTransforms(world, { capacity: bones.length + 10 })
  const root = spawn(world)
  const byName = new Map<string, EntityId>([['', root]])
  for (const [name, parent, position] of bones)
    byName.set(name, spawn(world, { position, parent: byName.get(parent) }))
  const [, ...nodes] = byName.values()
  const skeleton = new Set(nodes)
  const bone = (name: string): EntityId => byName.get(name) ?? root
  const ground = spawn(world, { parent: root })
  const legs = SIDES.map((side) => {
    const mark = spawn(world, { parent: ground })
    return {
      limb: { upper: bone(`thigh${side}`), lower: bone(`shin${side}`), tip: bone(`foot${side}`) },
      mark,
      knee: spawn(world, { parent: root, position: [0.2 * side, 0.6, 2] }),
      toe: spawn(world, { parent: mark, position: [0, 0, 1] }),
    }
  })
  const cast = [...nodes, ...legs.map(({ mark }) => mark)]
  const clipOf = (move: Move): Clip =>
    createClip(world, { name: move.name, nodes: cast, channels: channelsOf(move) })

  return {
    name: 'Built-in robot',
    world,
    root,
    bone,
    ground,
    legs,
    clips: [],
    gaits: GAITS.map(clipOf),
    speeds: GAITS.map(({ steps, seconds }) => (steps?.stride ?? 0) / seconds),
    wave: clipOf(WAVE),
    bounds: { center: [0, 1.05, 0], radius: 1.75 },
    warnings: [],
    paint(painter, xRay) {
      paintSlope(painter)
      for (const [i, node] of nodes.entries())
        painter.model(bones[i][3], getWorldMatrixView(world, node), xRay ? X_RAY : undefined)
      if (xRay) paintBones(painter, world, skeleton, 0.013)
    },
  }
}
