import { Graphics, Particle, Texture } from 'pixi.js'
import { type Color, palette, withOpacity } from '../stage'

/** The arena reaches this far from its centre. Everything here faces +x. */
export const REACH = 300

const { silver, steel, graphite, sky, amber, shadow } = palette
const ink = (color: Color, opacity = 1): number[] => [...withOpacity(color, opacity)]

export function drawFloor(): Graphics {
  const floor = new Graphics().roundRect(-REACH, -REACH, 2 * REACH, 2 * REACH, 12).fill(ink(sky, 0.1))
  for (let at = 50 - REACH; at < REACH; at += 50)
    floor.moveTo(at, -REACH).lineTo(at, REACH).moveTo(-REACH, at).lineTo(REACH, at)
  return floor.stroke({ color: ink(sky, 0.1), width: 1.5 })
}

/** One pixel, which its entity's scale stretches into a tracer. */
export const drawShell = (): Particle =>
  new Particle({ texture: Texture.WHITE, tint: ink(amber), anchorX: 1, anchorY: 0.5 })

export const ART = {
  hull() {
    const hull = new Graphics().roundRect(-41, -34, 82, 68, 12).fill(ink(shadow, 0.45))
    for (const y of [-30, 16]) {
      hull.roundRect(-37, y, 74, 14, 5).fill(ink(steel))
      for (let x = -30; x < 34; x += 8) hull.rect(x, y, 3, 14).fill(ink(graphite))
    }
    hull.poly([-32, -20, 24, -20, 34, -11, 34, 11, 24, 20, -32, 20]).fill(ink(sky))
    return hull.circle(28, -9, 3).circle(28, 9, 3).fill(ink(amber))
  },
  turret() {
    const outline = { color: ink(graphite), width: 2 }
    const turret = new Graphics()
    turret.rect(0, -4, 48, 8).roundRect(44, -6, 11, 12, 2).fill(ink(silver)).stroke(outline)
    turret.roundRect(-18, -15, 35, 30, 11).fill(ink(silver)).stroke(outline)
    return turret.circle(-4, -3, 6).fill(ink(steel))
  },
  sight() {
    const sight = new Graphics().circle(0, 0, 12).stroke({ color: ink(amber), width: 2.5 })
    for (const from of [-20, 6]) sight.rect(from, -1.25, 14, 2.5).rect(-1.25, from, 2.5, 14)
    return sight.fill(ink(amber))
  },
  drone(color: Color) {
    const halo = new Graphics().circle(0, 0, 25).fill(ink(color, 0.15))
    return halo.star(0, 0, 4, 22, 10).fill(ink(color)).circle(0, 0, 5).fill(ink(graphite))
  },
  burst: (color: Color) => new Graphics().star(0, 0, 9, 20, 11).stroke({ color: ink(color), width: 1.5 }),
  camera: () => new Graphics(), // Unseen.
}
export type ArtName = keyof typeof ART
