/**
 * three.js computes an `InstancedMesh`'s bounds once, and picks, culls and measures by them ever after.
 * Clearing them in each frame would have the renderer visit every instance, as it sorts by the sphere's
 * centre. So the centre comes from a few instances, and the radius and the box are fitted when read.
 */
import { Box3, type InstancedMesh, Matrix4, Sphere, Vector3 } from 'three'
import { writeStretch } from './three-stretch.js'

const CENTRE_SAMPLES = 32

const matrix = /* @__PURE__ */ new Matrix4()
const point = /* @__PURE__ */ new Vector3()
const part = /* @__PURE__ */ new Box3()
const stretch = /* @__PURE__ */ new Float64Array(1)

/** Loads an instance's matrix, and returns false if that shrinks it to a point, as it does a hidden one. */
function loadInstance(mesh: InstancedMesh, instance: number): boolean {
  const { elements } = matrix.fromArray(mesh.instanceMatrix.array, 16 * instance)
  for (let i = 0; i < 11; i++) if (elements[i]) return true
  return false
}

function countInstances(mesh: InstancedMesh): number {
  return Math.min(mesh.count, mesh.instanceMatrix.count)
}

function geometrySphere({ geometry }: InstancedMesh): Sphere {
  if (!geometry.boundingSphere) geometry.computeBoundingSphere()
  return geometry.boundingSphere as Sphere
}

function geometryBox({ geometry }: InstancedMesh): Box3 {
  if (!geometry.boundingBox) geometry.computeBoundingBox()
  return geometry.boundingBox as Box3
}

/** Finds the middle of about `samples` instances, spread evenly through the mesh. */
function fitCentre(out: Vector3, mesh: InstancedMesh, samples: number): void {
  const count = countInstances(mesh)
  const stride = Math.ceil(count / samples)
  const { center } = geometrySphere(mesh)
  part.makeEmpty()
  for (let start = 0; start < count; start += stride) {
    const end = Math.min(start + stride, count)
    let i = start
    while (i < end && !loadInstance(mesh, i)) i++
    if (i < end) part.expandByPoint(point.copy(center).applyMatrix4(matrix))
  }
  part.getCenter(out)
}

/** The radius about `centre` that holds every instance: -1, an empty sphere's, if there is none. */
function fitRadius(mesh: InstancedMesh, centre: Vector3): number {
  const shape = geometrySphere(mesh)
  let radius = -1
  for (let i = countInstances(mesh) - 1; i >= 0; i--) {
    if (!loadInstance(mesh, i)) continue
    const distance = point.copy(shape.center).applyMatrix4(matrix).distanceTo(centre)
    writeStretch(stretch, matrix)
    const reach = distance + shape.radius * stretch[0]
    if (reach > radius) radius = reach
  }
  return radius
}

function fitBox(out: Box3, mesh: InstancedMesh): void {
  const shape = geometryBox(mesh)
  out.makeEmpty()
  for (let i = countInstances(mesh) - 1; i >= 0; i--)
    if (loadInstance(mesh, i)) out.union(part.copy(shape).applyMatrix4(matrix))
}

/** Runs `refit` before the next use of one of `keys`, each time that the result has been called. */
function refitOnUse<Shape extends object>(
  shape: Shape,
  keys: (keyof Shape)[],
  refit: () => void,
): () => void {
  let stale = true
  const refresh = (): void => {
    if (!stale) return
    stale = false
    refit()
  }
  for (const key of keys) {
    let value = shape[key]
    Object.defineProperty(shape, key, {
      get() {
        refresh()
        return value
      },
      set(given) {
        refresh()
        value = given
      },
    })
  }
  return () => {
    stale = true
  }
}

/** Gives a mesh bounds that leave out hidden instances. Call the result whenever the instances change. */
export function trackBounds(mesh: InstancedMesh): () => void {
  const sphere = new Sphere()
  const box = new Box3()
  const outdateRadius = refitOnUse(sphere, ['radius'], () => {
    sphere.radius = fitRadius(mesh, sphere.center)
  })
  const outdateBox = refitOnUse(box, ['min', 'max'], () => fitBox(box, mesh))
  mesh.computeBoundingSphere = () => {
    fitCentre(sphere.center, mesh, countInstances(mesh))
    outdateRadius()
    mesh.boundingSphere = sphere
  }
  mesh.computeBoundingBox = () => {
    // Not left to the refit: that runs inside Box3's methods, whose scratch vector this overwrites.
    geometryBox(mesh)
    outdateBox()
    mesh.boundingBox = box
  }
  mesh.boundingSphere = mesh.boundingBox = null
  return () => {
    if (mesh.boundingSphere === sphere) fitCentre(sphere.center, mesh, CENTRE_SAMPLES)
    outdateRadius()
    if (mesh.boundingBox === box) mesh.computeBoundingBox()
  }
}
