/** A robot as plain data, in the file's own axes and units: z up, metres and radians. */

export type Vector = [x: number, y: number, z: number]

/** An `<origin>`, with its angles as a quaternion. */
export interface UrdfPose {
  position: Vector
  rotation: [x: number, y: number, z: number, w: number]
}

/** Each shape is centred on its origin. A cylinder and a capsule lie along z. */
export type UrdfGeometry =
  | { type: 'box'; size: Vector }
  | { type: 'cylinder' | 'capsule'; radius: number; length: number }
  | { type: 'sphere'; radius: number }
  | { type: 'mesh'; filename: string; scale: Vector }

/** A shape that a link collides with. */
export interface UrdfCollision {
  /** In the link's space. */
  origin: UrdfPose
  geometry: UrdfGeometry
}

/** A shape that a link is drawn with. */
export interface UrdfVisual {
  /** In the link's space. */
  origin: UrdfPose
  geometry: UrdfGeometry
  /** The file name of its material's texture, if it has one. */
  texture?: string
  color: [red: number, green: number, blue: number, alpha: number] | null
}

/** A link's mass, and how it is spread. */
export interface UrdfInertial {
  /** The centre of mass, and the axes of `inertia`, in the link's space. */
  origin: UrdfPose
  /** In kilograms. */
  mass: number
  /** About the centre of mass, in kg·m². */
  inertia: { ixx: number; ixy: number; ixz: number; iyy: number; iyz: number; izz: number }
}

/** A rigid part of a robot. */
export interface UrdfLink {
  name: string
  visuals: UrdfVisual[]
  /** `parseUrdf` always gives a list. A model made by hand may leave it out. */
  collisions?: UrdfCollision[]
  /** Absent if the link has none. */
  inertial?: UrdfInertial
}

/** What ties a link to its parent. */
export interface UrdfJoint {
  name: string
  type: 'revolute' | 'continuous' | 'prismatic' | 'fixed' | 'floating' | 'planar'
  /** The names of the two links. */
  parent: string
  child: string
  /** The child's pose in the parent's space, at a value of 0. */
  origin: UrdfPose
  /** A unit vector in the child's space. For a planar joint, the plane's normal. */
  axis: Vector
  /** Null for a joint without bounds. */
  limit: { lower: number; upper: number } | null
  maxSpeed: number | null
  mimic: { joint: string; multiplier: number; offset: number } | null
}

/** A robot as plain data. Made by `parseUrdf`. */
export interface UrdfModel {
  name: string
  /** The name of the link that has no parent. */
  root: string
  /** Both in the order of the file. */
  links: UrdfLink[]
  joints: UrdfJoint[]
  /** What was odd in the file, and how it was read. */
  warnings: string[]
}

export function hasValue({ type }: Pick<UrdfJoint, 'type'>): boolean {
  return type === 'revolute' || type === 'continuous' || type === 'prismatic'
}
