/** The built-in character: one skinned mesh that faces +z, with a walk and a run. */
import {
  AnimationClip,
  Bone,
  type BufferGeometry,
  CapsuleGeometry,
  Euler,
  Float32BufferAttribute,
  Group,
  MathUtils,
  MeshStandardMaterial,
  Quaternion,
  QuaternionKeyframeTrack,
  Skeleton,
  SkinnedMesh,
  Uint16BufferAttribute,
  VectorKeyframeTrack,
} from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { palette, series } from '../stage/palette'
import type { Character } from './character'
import { toThree } from './plaza'

interface Limb {
  name: string
  parent?: string
  /** The joint, in the model's space. */
  at: readonly [x: number, y: number]
  /** The capsule reaches from the joint to this height. */
  to: number
  radius: number
  dressed?: boolean
  /** Its turn about x at a phase of the stride, for an effort of 0 to 1. */
  swing(phase: number, effort: number): number
}

const { sin, cos, max, PI } = Math
const HIP_HEIGHT = 0.88

function sideLimbs(side: string, x: number, lead: number): Limb[] {
  return [
    {
      name: `thigh${side}`,
      parent: 'hips',
      at: [0.1 * x, 0.86],
      to: 0.48,
      radius: 0.085,
      swing: (phase, effort) => (0.45 + 0.3 * effort) * sin(phase + lead) - 0.15 - 0.2 * effort,
    },
    {
      name: `shin${side}`,
      parent: `thigh${side}`,
      at: [0.1 * x, 0.48],
      to: 0.07,
      radius: 0.07,
      swing: (phase, effort) => 0.15 + (0.8 + effort) * max(-cos(phase + lead + 0.5), 0),
    },
    {
      name: `arm${side}`,
      parent: 'chest',
      at: [0.25 * x, 1.34],
      to: 1.08,
      radius: 0.062,
      dressed: true,
      swing: (phase, effort) => -(0.45 + 0.4 * effort) * sin(phase + lead),
    },
    {
      name: `forearm${side}`,
      parent: `arm${side}`,
      at: [0.25 * x, 1.08],
      to: 0.83,
      radius: 0.052,
      swing: (_, effort) => -0.35 - 1.1 * effort,
    },
  ]
}

const LIMBS: readonly Limb[] = [
  {
    name: 'hips',
    at: [0, HIP_HEIGHT],
    to: 1,
    radius: 0.16,
    dressed: true,
    swing: (_, effort) => 0.1 * effort,
  },
  {
    name: 'chest',
    parent: 'hips',
    at: [0, 1.05],
    to: 1.27,
    radius: 0.19,
    dressed: true,
    swing: (phase, effort) => 0.15 * effort + 0.03 * sin(2 * phase),
  },
  {
    name: 'head',
    parent: 'chest',
    at: [0, 1.58],
    to: 1.63,
    radius: 0.135,
    swing: (_, effort) => -0.2 * effort,
  },
  ...sideLimbs('Left', 1, 0),
  ...sideLimbs('Right', -1, PI),
]

const parentOf = ({ parent }: Limb): number => LIMBS.findIndex(({ name }) => name === parent)

/** The end at the joint is shared with the parent's bone, so that it bends. */
function shapeLimb(limb: Limb, bone: number): BufferGeometry {
  const {
    at: [x, y],
    to,
    radius,
    dressed,
  } = limb
  const geometry = new CapsuleGeometry(radius, Math.abs(to - y), 2, 6).translate(x, (y + to) / 2, 0)
  const { position } = geometry.attributes
  const shares = Array.from(
    { length: position.count },
    (_, i) => 0.5 + MathUtils.clamp((position.getY(i) - y) / (to - y), 0, 0.5),
  )
  const bones = [bone, max(parentOf(limb), 0), 0, 0]
  return geometry
    .setAttribute(
      'skinIndex',
      new Uint16BufferAttribute(
        shares.flatMap(() => bones),
        4,
      ),
    )
    .setAttribute(
      'skinWeight',
      new Float32BufferAttribute(
        shares.flatMap((share) => [share, 1 - share, 0, 0]),
        4,
      ),
    )
    .setAttribute(
      'dressed',
      new Float32BufferAttribute(
        shares.map(() => (dressed ? 1 : 0)),
        1,
      ),
    )
}

/** Gives each instance a shirt in one of the gallery's colours. */
function createMaterial(): MeshStandardMaterial {
  const material = new MeshStandardMaterial({ roughness: 0.7 })
  material.onBeforeCompile = (shader) => {
    shader.uniforms.colors = { value: [palette.silver, ...series].map(toThree) }
    shader.vertexShader = `uniform vec3 colors[${series.length + 1}]; attribute float dressed; varying vec3 tint;
      ${shader.vertexShader.replace('#include <color_vertex>', `$&\ntint = colors[dressed > 0.0 ? 1 + gl_InstanceID % ${series.length} : 0];`)}`
    shader.fragmentShader = `varying vec3 tint;
      ${shader.fragmentShader.replace('#include <color_fragment>', '$&\ndiffuseColor.rgb *= tint;')}`
  }
  return material
}

function createStride(name: string, seconds: number, effort: number): AnimationClip {
  const phases = Array.from({ length: 25 }, (_, key) => (2 * PI * key) / 24)
  const times = phases.map((phase) => (seconds * phase) / (2 * PI))
  const turns = LIMBS.map((limb) => {
    const turnAt = (phase: number): number[] =>
      new Quaternion().setFromEuler(new Euler(limb.swing(phase, effort))).toArray()
    return new QuaternionKeyframeTrack(`${limb.name}.quaternion`, times, phases.flatMap(turnAt))
  })
  const bob = phases.flatMap((phase) => [0, HIP_HEIGHT - 0.03 + (0.025 - 0.06 * effort) * cos(2 * phase), 0])
  return new AnimationClip(name, seconds, [...turns, new VectorKeyframeTrack('hips.position', times, bob)])
}

export function createRunner(): Character {
  const scene = new Group()
  const bones = LIMBS.map(({ name }) => Object.assign(new Bone(), { name }))
  for (const [i, limb] of LIMBS.entries()) {
    bones[i].position.set(...limb.at, 0)
    const parent = bones[parentOf(limb)] ?? scene
    parent.attach(bones[i])
  }
  const mesh = new SkinnedMesh(mergeGeometries(LIMBS.map(shapeLimb)), createMaterial())
  scene.add(mesh).updateMatrixWorld()
  mesh.bind(new Skeleton(bones))
  const animations = [createStride('Walk', 1.05, 0), createStride('Run', 0.66, 1)]
  return { name: 'Built-in runner', scene, animations, scale: 1, lift: 0 }
}
