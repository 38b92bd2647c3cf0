/**
 * The loop that a careful user writes by hand: SoA columns, a list sorted parents first, and no
 * allocation. It comes in two forms, since which is faster depends on the scene: one fused pass, or a
 * pass in order of id and then one down the hierarchy. Its joints turn about their own origin, so it does less than the plugin.
 */
import { mat4, quat, vec3 } from 'gl-matrix'
import { type Contender, JOINT_VELOCITY, type Scene, type SceneNode, TWEEN_SECONDS } from '../scenes'

export function build({ nodes, entities, motion }: Scene, form: 'fused' | 'split' = 'fused'): Contender {
  const column = (value: (node: SceneNode) => number): Float32Array => {
    const values = new Float32Array(entities + 1)
    for (const node of nodes) values[node.id] = value(node)
    return values
  }
  const [px, py, pz] = [0, 1, 2].map((i) => column((node) => node.position[i]))
  const [sx, sy, sz] = [0, 1, 2].map(() => column(() => 1))
  const [ax, ay, az] = [0, 1, 2].map((i) => column((node) => node.axis[i]))
  const [qx, qy, qz, qw] = [0, 1, 2, 3].map((i) => column((node) => node.rotation[i]))
  const [tx, ty, tz, tw] = [0, 1, 2, 3].map((i) => column((node) => node.target[i]))
  const rate = column(() => (motion === 'joint' ? JOINT_VELOCITY : 1 / TWEEN_SECONDS))
  const progress = new Float64Array(entities + 1)
  const order = Int32Array.from(nodes, (node) => node.id)
  const byId = order.slice().sort()
  const parents = Int32Array.from(nodes, (node) => node.parent)
  const data = new Float32Array(16 * (entities + 1))
  const views: mat4[] = new Array(entities + 1)
  for (const id of form === 'fused' ? order : byId) views[id] = data.subarray(16 * id, 16 * id + 16)

  const [q, other] = [quat.create(), quat.create()]
  const [position, scale, axis] = [vec3.create(), vec3.create(), vec3.create()]
  const local = mat4.create()

  function spin(id: number, dt: number): void {
    const speed = Math.sqrt(ax[id] * ax[id] + ay[id] * ay[id] + az[id] * az[id])
    quat.setAxisAngle(other, vec3.set(axis, ax[id] / speed, ay[id] / speed, az[id] / speed), speed * dt)
    quat.normalize(q, quat.multiply(q, q, other))
    qx[id] = q[0]
    qy[id] = q[1]
    qz[id] = q[2]
    qw[id] = q[3]
  }

  function joint(id: number, dt: number): void {
    progress[id] += rate[id] * dt
    quat.multiply(q, quat.setAxisAngle(other, vec3.set(axis, ax[id], ay[id], az[id]), progress[id]), q)
  }

  function slerp(id: number, dt: number): void {
    progress[id] = Math.min(progress[id] + rate[id] * dt, 1)
    quat.slerp(q, q, quat.set(other, tx[id], ty[id], tz[id], tw[id]), progress[id])
  }

  const move = { spin, joint, slerp }[motion]

  function localMatrix(out: mat4, id: number, dt: number): mat4 {
    quat.set(q, qx[id], qy[id], qz[id], qw[id])
    move(id, dt)
    vec3.set(position, px[id], py[id], pz[id])
    return mat4.fromRotationTranslationScale(out, q, position, vec3.set(scale, sx[id], sy[id], sz[id]))
  }

  function fused(dt: number): void {
    for (let i = 0; i < order.length; i++) {
      const id = order[i]
      if (parents[i] === 0) localMatrix(views[id], id, dt)
      else mat4.multiply(views[id], views[parents[i]], localMatrix(local, id, dt))
    }
  }

  const children = nodes.filter((node) => node.parent !== 0)
  const [childViews, parentViews] = [
    children.map(({ id }) => views[id]),
    children.map(({ parent }) => views[parent]),
  ]

  function split(dt: number): void {
    for (let i = 0; i < byId.length; i++) localMatrix(views[byId[i]], byId[i], dt)
    for (let i = 0; i < childViews.length; i++) mat4.multiply(childViews[i], parentViews[i], childViews[i])
  }

  return { frame: { fused, split }[form], worldMatrix: (id) => views[id] }
}
