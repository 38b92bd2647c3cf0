/**
 * The worst error of each library over random inputs whose right answer is known by construction.
 * All three work in double precision.
 */
import { euler, rotation } from 'bitecs-transform/core'
import { mat3, quat, vec3 } from 'gl-matrix'
import { Euler, Matrix3, Matrix4, Quaternion, Vector3, Vector4 } from 'three'
import { createRandom, randomUnit, randomVector } from '../harness/random'
import { printTable } from '../harness/report'

type List = number[]
/** The errors of ours, gl-matrix and three.js for one input, with null where a library has no such function. */
type Case = (angle: number) => (number | null)[]

const random = createRandom(1)
const turn = (axis: List, angle: number): List => quat.setAxisAngle([], axis, angle) as List
const times = (a: List, b: List): List => quat.multiply([], a, b) as List
const toThree = (q: List): Quaternion => new Quaternion().fromArray(q)

/** The angle between two rotations that are nearly the same. */
function gap(a: Iterable<number>, b: List): number {
  return 2 * Math.min(...[1, -1].map((sign) => Math.hypot(...Array.from(a, (x, i) => x - sign * b[i]))))
}

const angleBetween: Case = (angle) => {
  const a = randomUnit(random, 4)
  const b = times(a, turn(randomUnit(random, 3), angle))
  return [rotation.angleBetween(a, b), quat.getAngle(a, b), toThree(a).angleTo(toThree(b))].map((x) =>
    Math.abs(x - angle),
  )
}

const axisAndAngle: Case = (angle) => {
  const q = turn(randomUnit(random, 3), angle)
  const [ours, theirs]: List[] = [[], []]
  const { x, y, z, w } = new Vector4().setAxisAngleFromQuaternion(toThree(q))
  return [
    turn(ours, rotation.toAxisAngle(ours, q)),
    turn(theirs, quat.getAxisAngle(theirs, q)),
    turn([x, y, z], w),
  ].map((found) => gap(found, q))
}

const betweenVectors: Case = (angle) => {
  const from = randomUnit(random, 3)
  const normal = vec3.normalize([], vec3.cross([], from, randomUnit(random, 3))) as List
  const to = vec3.transformQuat([], from, turn(normal, angle)) as List
  const three = new Quaternion().setFromUnitVectors(new Vector3(...from), new Vector3(...to))
  return [rotation.between([] as List, from, to), quat.rotationTo([], from, to), three.toArray()].map((q) =>
    vec3.distance(vec3.transformQuat([], from, q), to),
  )
}

const slerp =
  (t: number): Case =>
  (angle) => {
    const [a, axis] = [randomUnit(random, 4), randomUnit(random, 3)]
    const [b, expected] = [angle, t * angle].map((share) => times(a, turn(axis, share)))
    return [
      rotation.slerp([] as List, a, b, t),
      quat.slerp([], a, b, t),
      toThree(a).slerp(toThree(b), t),
    ].map((q) => gap(q, expected))
  }

const fromMatrix: Case = (angle) => {
  const q = turn(randomUnit(random, 3), angle)
  const m = mat3.fromQuat([], q) as List
  const three = new Quaternion().setFromRotationMatrix(
    new Matrix4().setFromMatrix3(new Matrix3().fromArray(m)),
  )
  return [rotation.fromMat3([] as List, m), quat.fromMat3([], m), three].map((found) => gap(found, q))
}

const eulerAngles: Case = (middle) => {
  const build = ([x, y, z]: List): List =>
    times(times(turn([1, 0, 0], x), turn([0, 1, 0], y)), turn([0, 0, 1], z))
  const [first, last] = randomVector(random, 3)
  const q = build([first, middle, last])
  const { x, y, z } = new Euler().setFromQuaternion(toThree(q), 'XYZ')
  return [gap(build(euler.fromQuat([], q, 'XYZ')), q), null, gap(build([x, y, z]), q)]
}

function worst(label: string, test: Case, near: number, direction: number): string[] {
  const errors = Array.from({ length: 20_000 }, () => test(near + direction * 10 ** (-2 - 10 * random())))
  const cells = [0, 1, 2].map((library) => {
    const found = errors.map((row) => row[library]).filter((error) => error !== null)
    if (found.length === 0) return 'none'
    const largest = Math.max(...found.filter(Number.isFinite)).toExponential(0)
    return found.every(Number.isFinite) ? largest : `${largest}, or NaN`
  })
  return [label, ...cells]
}

export function run(): void {
  printTable(
    'Worst error in radians, from 1e-12 to 1e-2 away',
    ['Task', 'Ours', 'gl-matrix', 'three.js'],
    [
      worst('Angle between rotations, near 0', angleBetween, 0, 1),
      worst('Angle between rotations, near π', angleBetween, Math.PI, -1),
      worst('Axis and angle, near 0', axisAndAngle, 0, 1),
      worst('Axis and angle, near π', axisAndAngle, Math.PI, -1),
      worst('Rotation between vectors, near 0', betweenVectors, 0, 1),
      worst('Rotation between vectors, near π', betweenVectors, Math.PI, -1),
      worst('Slerp at t = 0.3, near 0', slerp(0.3), 0, 1),
      worst('Slerp at t = 0.3, near π', slerp(0.3), Math.PI, -1),
      worst('Slerp at t = 100, near 0', slerp(100), 0, 1),
      worst('Quaternion of a matrix, near π', fromMatrix, Math.PI, -1),
      worst('Euler angles, near gimbal lock', eulerAngles, Math.PI / 2, -1),
    ],
  )
}
