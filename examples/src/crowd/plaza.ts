/** The three.js side of the scene: a lit floor, seen through the gallery's own camera. */
import {
  CircleGeometry,
  Color,
  DirectionalLight,
  Fog,
  HemisphereLight,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  SRGBColorSpace,
  WebGLRenderer,
} from 'three'
import { createCamera, updateCamera, verticalField } from '../stage/camera'
import { createContext, createView } from '../stage/canvas'
import { attachOrbitControls, ORBIT_KEYS } from '../stage/orbit-controls'
import { palette, type Color as Rgba } from '../stage/palette'

export interface Plaza {
  readonly scene: Scene
  readonly sun: DirectionalLight
  /** Sizes the view and the shadows for a crowd of this radius. */
  fit(radius: number): void
  drawCalls(): number
  /** Calls `frame` before every picture, with the seconds since the last. It says whether anything changed. */
  run(frame: (dt: number) => boolean): void
}

export const toThree = ([red, green, blue]: Rgba): Color =>
  new Color().setRGB(red, green, blue, SRGBColorSpace)

export function createPlaza(host: HTMLElement, description: string): Plaza {
  const orbit = createCamera({ target: [0, 0.5, 0], elevation: 0.42 })
  const camera = new PerspectiveCamera()
  const fog = new Fog(toThree(palette.background))
  const floor = new Mesh(
    new CircleGeometry(4000).rotateX(-Math.PI / 2),
    new MeshLambertMaterial({ color: 0x303b4d }),
  )
  const sun = new DirectionalLight(0xffffff, 2.2)
  floor.receiveShadow = sun.castShadow = true
  sun.shadow.mapSize.set(2048, 2048)
  sun.shadow.normalBias = 0.03
  const scene = new Scene().add(floor, sun, new HemisphereLight(0xdde8ff, 0x404858, 1.4))
  Object.assign(scene, { fog, background: fog.color })

  const canvas = document.createElement('canvas')
  const context = createContext(canvas)
  const renderer = context && new WebGLRenderer({ canvas, context })
  if (renderer) renderer.shadowMap.enabled = true
  attachOrbitControls(canvas, orbit)

  function aimCamera(): void {
    const { eye, target, distance, width, height } = updateCamera(orbit)
    const fov = (verticalField(orbit) * 180) / Math.PI
    Object.assign(camera, { fov, aspect: width / height, near: distance / 20, far: 50 * distance })
    camera.updateProjectionMatrix()
    camera.position.fromArray(eye)
    camera.lookAt(target[0], target[1], target[2])
    Object.assign(fog, { near: distance, far: 2.2 * distance })
  }

  const view = createView(
    host,
    `${description} ${ORBIT_KEYS}`,
    renderer && {
      canvas,
      resize(width, height, pixelRatio) {
        renderer.setDrawingBufferSize(width, height, pixelRatio)
        Object.assign(orbit, { width, height })
      },
      draw() {
        aimCamera()
        renderer.render(scene, camera)
      },
    },
  )

  return {
    scene,
    sun,
    fit(radius) {
      orbit.distance = orbit.home.distance = 3.3 * radius + 6
      const reach = radius + 2
      sun.position.set(reach, 2 * reach, -0.2 * reach)
      Object.assign(sun.shadow.camera, {
        left: -reach,
        right: reach,
        top: reach,
        bottom: -reach,
        far: 4 * reach,
      })
      sun.shadow.camera.updateProjectionMatrix()
    },
    drawCalls: () => renderer?.info.render.calls ?? 0,
    run(frame) {
      let lastView = ''
      view.run((dt) => {
        const before = lastView
        lastView = `${orbit.azimuth} ${orbit.elevation} ${orbit.distance}`
        return frame(dt) || lastView !== before
      })
    },
  }
}
