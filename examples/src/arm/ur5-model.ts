import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { block, lathe, type Part, palette, profileArc, rod } from '../stage'
import { jointLines, toolAtZero } from './ur5'

const { silver, steel, graphite, sky } = palette
const LARGE = 0.059
const SMALL = 0.04

const dome = lathe([[0, 0], [1, 0], [1, 0], ...profileArc([0.7, 0.7], 0.3, 0, 0.25, 6), [0, 1]])
const taper = lathe([
  [0, 0],
  [1, 0],
  [1, 0],
  [1, 0.3],
  [0.96, 0.5],
  [0.84, 0.8],
  [0.81, 1],
  [0.81, 1],
  [0, 1],
])

function toward(from: ReadonlyVec3, to: ReadonlyVec3, distance: number): vec3 {
  return vec3.lerp([], from, to, distance / vec3.distance(from, to))
}

/** A motor housing, with its dark seal at `from` and its blue cap at `to`. */
function motor(from: ReadonlyVec3, to: ReadonlyVec3, radius: number): Part[] {
  const sealEnd = toward(from, to, 0.005)
  const capStart = toward(to, from, 0.36 * radius)
  const bodyEnd = toward(capStart, from, 0.002)
  return [
    rod(from, sealEnd, 0.97 * radius, graphite),
    rod(sealEnd, bodyEnd, radius, steel),
    rod(bodyEnd, capStart, 0.97 * radius, graphite),
    rod(capStart, to, radius, sky, dome),
  ]
}

/** An aluminium tube between two housings, with a socket and a dark collar at each end. */
function limb(
  from: ReadonlyVec3,
  to: ReadonlyVec3,
  radius: number,
  fromSocket: number,
  toSocket: number,
): Part[] {
  const socket = (center: ReadonlyVec3, other: ReadonlyVec3, socketRadius: number): Part[] => {
    const mouth = toward(center, other, 1.6 * socketRadius)
    const narrows = 0.81 * socketRadius > radius
    return [
      rod(center, mouth, socketRadius, steel, narrows ? taper : undefined),
      rod(mouth, toward(mouth, other, 0.007), radius + 0.002, graphite),
    ]
  }
  return [rod(from, to, radius, silver), ...socket(from, to, fromSocket), ...socket(to, from, toSocket)]
}

const [shoulderCenter, upperArmStart, forearmStart, wrist1, wrist2, wrist3] = jointLines.map(
  ({ point }) => point,
)
const [elbowX, , armZ] = forearmStart
const [wristX, wristY, handZ] = wrist3

export const baseModel: readonly Part[] = [
  rod([0, 0, 0], [0, 0, 0.008], 0.11, graphite),
  rod([0, 0, 0.008], [0, 0, 0.026], 0.074, steel, taper),
  ...[1, 3, 5, 7].map((eighth) => {
    const x = 0.092 * Math.cos((eighth * Math.PI) / 4)
    const y = 0.092 * Math.sin((eighth * Math.PI) / 4)
    return rod([x, y, 0.008], [x, y, 0.013], 0.007, silver)
  }),
]

/** The link that each joint moves, in the base's space with every joint at zero. */
export const linkModels: readonly (readonly Part[])[] = [
  [...motor([0, 0, 0.026], [0, 0, 0.172], LARGE), rod(shoulderCenter, [0, 0.071, armZ], 0.058, steel)],
  [
    ...motor([0, 0.071, armZ], [0, 0.215, armZ], LARGE),
    ...limb(upperArmStart, [elbowX, upperArmStart[1], armZ], 0.043, 0.055, 0.055),
    ...motor([elbowX, 0.071, armZ], [elbowX, 0.215, armZ], LARGE),
  ],
  [
    rod([elbowX, 0.071, armZ], [elbowX, -0.042, armZ], 0.058, steel, dome),
    ...limb(forearmStart, wrist1, 0.036, 0.047, 0.039),
    ...motor([wristX, 0.062, armZ], [wristX, -0.042, armZ], SMALL),
  ],
  [
    rod([wristX, 0.062, armZ], wrist2, 0.039, steel),
    ...motor([wristX, wristY, 0.042], [wristX, wristY, 0.147], SMALL),
  ],
  [
    rod([wristX, wristY, 0.042], wrist3, 0.039, steel),
    ...motor([wristX, 0.157, handZ], [wristX, 0.051, handZ], SMALL),
  ],
  [rod([wristX, 0.157, handZ], toolAtZero.position, 0.039, silver, taper)],
]

/** A two-finger gripper, in the tool's space. */
export const gripperModel: readonly Part[] = [
  rod([0, 0, 0], [0, 0, 0.03], 0.03, graphite),
  block([0, 0, 0.046], [0.104, 0.044, 0.032], graphite),
  ...[-1, 1].flatMap((side) => [
    block([side * 0.038, 0, 0.094], [0.012, 0.026, 0.064], silver),
    block([side * 0.0295, 0, 0.111], [0.005, 0.022, 0.028], sky),
  ]),
]

/** Where to start and end the drawing of each joint's line, along its axis, so that it clears the housings. */
export const jointLineReach: readonly (readonly [number, number])[] = [
  [-0.089, 0.24],
  [-0.36, 0.3],
  [-0.24, 0.4],
  [-0.2, 0.34],
  [-0.16, 0.24],
  [-0.16, 0.28],
]
