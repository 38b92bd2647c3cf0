// The address of each column that src/storage/columns.ts lays out, imported under the same name.

export declare namespace Position {
  const x: usize
  const y: usize
  const z: usize
}

export declare namespace Rotation {
  const x: usize
  const y: usize
  const z: usize
  const w: usize
}

export declare namespace Scale {
  const x: usize
  const y: usize
  const z: usize
}

export declare namespace Parent {
  const eid: usize
}

export declare namespace WorldMatrix {
  const data: usize
}

export declare namespace Spin {
  const x: usize
  const y: usize
  const z: usize
  const space: usize
}

export declare namespace spinCarry {
  const x: usize
  const y: usize
  const z: usize
  const w: usize
}

export declare namespace Joint {
  const value: usize
  const velocity: usize
  const min: usize
  const max: usize
  const type: usize
  const pointX: usize
  const pointY: usize
  const pointZ: usize
  const axisX: usize
  const axisY: usize
  const axisZ: usize
  const restX: usize
  const restY: usize
  const restZ: usize
  const restRotationX: usize
  const restRotationY: usize
  const restRotationZ: usize
  const restRotationW: usize
  const source: usize
}

export declare namespace Slerp {
  const x: usize
  const y: usize
  const z: usize
  const w: usize
  const turnX: usize
  const turnY: usize
  const turnZ: usize
  const elapsed: usize
  const duration: usize
  const easing: usize
}

export declare namespace links {
  const parent: usize
}

export declare namespace order {
  const entries: usize
  const count: usize
}

export declare namespace scratch {
  const identity: usize
  const rows: usize
  const constants: usize
}

export declare namespace transforms {
  const bits: usize
  const summary: usize
}

export declare namespace active {
  const bits: usize
  const summary: usize
}

export declare namespace spins {
  const bits: usize
  const summary: usize
}

export declare namespace joints {
  const bits: usize
  const summary: usize
}

export declare namespace slerps {
  const bits: usize
  const summary: usize
}

export declare namespace changedParents {
  const bits: usize
  const summary: usize
}

export declare namespace worldSpins {
  const bits: usize
  const summary: usize
}

export declare namespace mimics {
  const bits: usize
  const summary: usize
}

export declare namespace endedSlerps {
  const bits: usize
  const summary: usize
}

export declare namespace statics {
  const bits: usize
}

export declare namespace late {
  const bits: usize
}

export declare namespace positionFollowers {
  const bits: usize
}

export declare namespace past {
  const x: usize
  const y: usize
  const z: usize
  const rotationX: usize
  const rotationY: usize
  const rotationZ: usize
  const rotationW: usize
  const scaleX: usize
  const scaleY: usize
  const scaleZ: usize
  const value: usize
}

export declare namespace drawn {
  const x: usize
  const y: usize
  const z: usize
  const rotationX: usize
  const rotationY: usize
  const rotationZ: usize
  const rotationW: usize
  const scaleX: usize
  const scaleY: usize
  const scaleZ: usize
  const value: usize
}

export declare namespace clock {
  const alpha: usize
}

export declare const extent: usize
export declare const idMask: i32
