/**
 * The components' columns, indexed by entity id (by `getId` under versioning).
 *
 * The order and the type of the columns are the snapshot format: a saved scene depends on them.
 */

/** A `Float32Array`, or a `Float64Array` with `precision: 'f64'`. */
export type RealArray = Float32Array | Float64Array

export type VectorColumns<Real extends RealArray = RealArray> = {
  readonly x: Real
  readonly y: Real
  readonly z: Real
}

export type QuaternionColumns<Real extends RealArray = RealArray> = VectorColumns<Real> & { readonly w: Real }

export type SpinColumns<Real extends RealArray = RealArray> = VectorColumns<Real> & {
  /** The axes of the velocity: 0 for local, 1 for parent, 2 for world. */
  readonly space: Uint8Array
}

export type JointColumns<Real extends RealArray = RealArray> = {
  /** Radians, or length units for a prismatic joint. Clamped to `min` and `max`, and never wrapped. */
  readonly value: Float64Array
  /** Added to `value` per second. */
  readonly velocity: Float64Array
  readonly min: Float64Array
  readonly max: Float64Array
  /** 0 for revolute, 1 for prismatic. */
  readonly type: Uint8Array
  /** The joint's line, in the parent's space. */
  readonly pointX: Real
  readonly pointY: Real
  readonly pointZ: Real
  readonly axisX: Real
  readonly axisY: Real
  readonly axisZ: Real
  /** The local pose at a value of 0. */
  readonly restX: Real
  readonly restY: Real
  readonly restZ: Real
  readonly restRotationX: Real
  readonly restRotationY: Real
  readonly restRotationZ: Real
  readonly restRotationW: Real
  /** The joint that this one mimics, or 0. The value is then `multiplier` times the source's, plus `offset`. */
  readonly source: Int32Array
  readonly multiplier: Float64Array
  readonly offset: Float64Array
}

/** `x`, `y`, `z` and `w` are the target. The tween runs while `elapsed` is below `duration`. */
export type SlerpColumns<Real extends RealArray = RealArray> = QuaternionColumns<Real> & {
  /** The rotation vector from the start to the target, in the entity's own axes. */
  readonly turnX: Real
  readonly turnY: Real
  readonly turnZ: Real
  readonly elapsed: Float64Array
  readonly duration: Real
  /** 0 for linear, then easeIn, easeOut, easeInOut and smoothstep. */
  readonly easing: Uint8Array
}

/** A component with no data. */
export type Tag = Readonly<Record<string, never>>

/** The components that every world has after `installTransforms`. */
export interface Components<Real extends RealArray = RealArray> {
  /** In the parent's space. */
  readonly Position: VectorColumns<Real>
  /** A quaternion, in the parent's space. */
  readonly Rotation: QuaternionColumns<Real>
  /** Along the entity's own axes, applied before the rotation. */
  readonly Scale: VectorColumns<Real>
  /** The parent's entity id, or 0 for a root. */
  readonly Parent: { readonly eid: Int32Array }
  /** The output: 16 column-major numbers per entity, from `data[16 * eid]` on. */
  readonly WorldMatrix: { readonly data: Real }
  /** An angular velocity, in radians per second. */
  readonly Spin: SpinColumns<Real>
  readonly Joint: JointColumns<Real>
  readonly Slerp: SlerpColumns<Real>
  /** Pauses an entity, and lets updates skip it. After a direct write, call `refreshStatic`. */
  readonly Static: Tag
  /** Makes an entity follow its parent's position alone. Its local pose is then in the world's axes and units. */
  readonly FollowPosition: Tag
}
