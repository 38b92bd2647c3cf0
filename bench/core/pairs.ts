/** Each core function that has a twin in gl-matrix, both called on the same input. */
import { affine, euler, line, rotation, screw } from 'bitecs-transform/core'
import { mat3, mat4, quat, quat2, vec3 } from 'gl-matrix'
import { createRandom, randomUnit, randomVector } from '../harness/random'

export interface Input {
  a: quat
  b: quat
  u: vec3
  v: vec3
  angle: number
  degrees: vec3
  radians: vec3
  m3: mat3
  rigid: mat4
  scaled: mat4
  dual: quat2
}

export function createInputs(count: number): Input[] {
  const random = createRandom(1)
  return Array.from({ length: count }, () => {
    const [a, b, u, v] = [4, 4, 3, 3].map((length) => Float32Array.from(randomUnit(random, length)))
    // gl-matrix takes the long way round for a negative w.
    if (a[3] < 0) quat.scale(a, a, -1)
    const radians = Float32Array.from(randomVector(random, 3))
    return {
      a,
      b,
      u,
      v,
      radians,
      angle: random(),
      degrees: radians.map((x) => (x * 180) / Math.PI),
      m3: mat3.fromQuat(mat3.create(), a),
      rigid: mat4.fromRotationTranslation(mat4.create(), a, u),
      scaled: mat4.fromRotationTranslationScale(mat4.create(), a, u, [2, 2, 2]),
      dual: quat2.fromRotationTranslation(quat2.create(), a, u),
    }
  })
}

type Call = (out: Float32Array, input: Input) => unknown

export interface Pair {
  twin: string
  ours: Call
  theirs: Call
}

const [position, scale] = [vec3.create(), vec3.create()]
const origin = vec3.create()

function put(out: Float32Array, value: number): void {
  out[3] = value
}

export const PAIRS: Record<string, Pair> = {
  'rotation.fromAxisAngle': {
    twin: 'quat.setAxisAngle',
    ours: (out, x) => rotation.fromAxisAngle(out, x.u, x.angle),
    theirs: (out, x) => quat.setAxisAngle(out, x.u, x.angle),
  },
  'rotation.toAxisAngle': {
    twin: 'quat.getAxisAngle',
    ours: (out, x) => put(out, rotation.toAxisAngle(out, x.a)),
    theirs: (out, x) => put(out, quat.getAxisAngle(out, x.a)),
  },
  'rotation.angleBetween': {
    twin: 'quat.getAngle',
    ours: (out, x) => put(out, rotation.angleBetween(x.a, x.b)),
    theirs: (out, x) => put(out, quat.getAngle(x.a, x.b)),
  },
  'rotation.slerp': {
    twin: 'quat.slerp',
    ours: (out, x) => rotation.slerp(out, x.a, x.b, x.angle),
    theirs: (out, x) => quat.slerp(out, x.a, x.b, x.angle),
  },
  'rotation.between': {
    twin: 'quat.rotationTo',
    ours: (out, x) => rotation.between(out, x.u, x.v),
    theirs: (out, x) => quat.rotationTo(out, x.u, x.v),
  },
  'rotation.power': {
    twin: 'quat.pow',
    ours: (out, x) => rotation.power(out, x.a, x.angle),
    theirs: (out, x) => quat.pow(out, x.a, x.angle),
  },
  'rotation.fromMat3': {
    twin: 'quat.fromMat3',
    ours: (out, x) => rotation.fromMat3(out, x.m3),
    theirs: (out, x) => quat.fromMat3(out, x.m3),
  },
  'rotation.toMat3': {
    twin: 'mat3.fromQuat',
    ours: (out, x) => rotation.toMat3(out, x.a),
    theirs: (out, x) => mat3.fromQuat(out, x.a),
  },
  'euler.toQuat': {
    twin: 'quat.fromEuler',
    ours: (out, x) => euler.toQuat(out, x.radians, 'xyz'),
    theirs: (out, x) => quat.fromEuler(out, x.degrees[0], x.degrees[1], x.degrees[2]),
  },
  'line.rotationMatrix': {
    twin: 'mat4.fromRotation',
    ours: (out, x) => line.rotationMatrix(out, origin, x.u, x.angle),
    theirs: (out, x) => mat4.fromRotation(out, x.angle, x.u),
  },
  'affine.decompose': {
    twin: 'mat4.decompose',
    ours: (out, x) => affine.decompose(out, position, scale, x.scaled),
    theirs: (out, x) => mat4.decompose(out, position, scale, x.scaled),
  },
  'screw.toQuat2': {
    twin: 'quat2.fromMat4',
    ours: (out, x) => screw.toQuat2(out, x.rigid),
    theirs: (out, x) => quat2.fromMat4(out, x.rigid),
  },
  'screw.fromQuat2': {
    twin: 'mat4.fromQuat2',
    ours: (out, x) => screw.fromQuat2(out, x.dual),
    theirs: (out, x) => mat4.fromQuat2(out, x.dual),
  },
}
