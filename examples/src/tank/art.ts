import { Container, Graphics } from 'pixi.js'
import { type Color, palette, withOpacity } from '../stage'

/** The arena reaches this far from its centre. Everything here faces +x. */
export const REACH = 300

const { silver, steel, graphite, sky, amber, shadow } = palette
const ink = (color: Color): number[] => [...color]

/** A square floor, and the layer on it that cuts off what leaves. */
export function drawArena(): { arena: Container; layer: Container } {
  const square = (): Graphics => new Graphics().roundRect(-REACH, -REACH, 2 * REACH, 2 * REACH, 12)
  const floor = square().fill(ink(withOpacity(sky, 0.1)))
  for (let at = 50 - REACH; at < REACH; at += 50)
    floor.moveTo(at, -REACH).lineTo(at, REACH).moveTo(-REACH, at).lineTo(REACH, at)
  floor.stroke({ color: ink(withOpacity(sky, 0.1)), width: 1.5 })
  const mask = square().fill()
  const layer = new Container({ mask })
  return { arena: new Container({ children: [floor, mask, layer] }), layer }
}

function drawHull(): Graphics {
  const hull = new Graphics().roundRect(-41, -34, 82, 68, 12).fill(ink(withOpacity(shadow, 0.45)))
  for (const y of [-30, 16]) {
    hull.roundRect(-37, y, 74, 14, 5).fill(ink(steel))
    for (let x = -30; x < 34; x += 8) hull.rect(x, y, 3, 14).fill(ink(graphite))
  }
  hull.poly([-32, -20, 24, -20, 34, -11, 34, 11, 24, 20, -32, 20]).fill(ink(sky))
  return hull.circle(28, -9, 3).circle(28, 9, 3).fill(ink(amber))
}

function drawTurret(): Graphics {
  const outline = { color: ink(graphite), width: 2 }
  const barrel = new Graphics()
    .rect(0, -4, 48, 8)
    .roundRect(44, -6, 11, 12, 2)
    .fill(ink(silver))
    .stroke(outline)
  return barrel
    .roundRect(-18, -15, 35, 30, 11)
    .fill(ink(silver))
    .stroke(outline)
    .circle(-4, -3, 6)
    .fill(ink(steel))
}

function drawSight(): Graphics {
  const sight = new Graphics().circle(0, 0, 12)
  for (const side of [-1, 1])
    sight
      .moveTo(6 * side, 0)
      .lineTo(20 * side, 0)
      .moveTo(0, 6 * side)
      .lineTo(0, 20 * side)
  return sight.stroke({ color: ink(amber), width: 2.5 })
}

function drawShell(): Graphics {
  const trail = new Graphics().poly([-34, 0, 0, -4, 0, 4]).fill(ink(withOpacity(amber, 0.4)))
  return trail.circle(0, 0, 5).fill(ink(amber))
}

function drawDrone(color: Color): Graphics {
  return new Graphics().star(0, 0, 4, 22, 10).fill(ink(color)).circle(0, 0, 5).fill(ink(graphite))
}

function drawBurst(color: Color): Graphics {
  return new Graphics().star(0, 0, 9, 20, 11).stroke({ color: ink(color), width: 1.5 })
}

export const ART = {
  hull: drawHull,
  turret: drawTurret,
  sight: drawSight,
  shell: drawShell,
  drone: drawDrone,
  burst: drawBurst,
  halo: (color: Color): Graphics => new Graphics().circle(0, 0, 25).fill(ink(withOpacity(color, 0.15))),
}
export type ArtName = keyof typeof ART
