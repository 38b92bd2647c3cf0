import { createWorld, removeEntity, type World } from 'bitecs'
import { addJoint, installTransforms, playBlend, updateTransforms } from 'bitecs-transform'
import { rotation } from 'bitecs-transform/core'
import { type Crowd, type CrowdMember, createCrowd } from 'bitecs-transform/three'
import {
  addFileInput,
  addNote,
  addSlider,
  addTextReadout,
  addTimeReadout,
  addToggle,
  createShell,
} from '../page'
import { type Character, chooseGaits, disposeCharacter, readCharacter } from './character'
import { createPlaza } from './plaza'
import { placeAt, scatter } from './rings'
import { createRunner } from './runner'
import source from './scene.ts?raw'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Crowd',
  summary:
    'Every character is a rig of entities that blends a walk and a run in its own time. three.js draws them all at once, from one texture of bones.',
  source,
})
const plaza = createPlaza(view, 'A crowd that walks and runs in rings.')

const MAX_COUNT = 5000
/** A character with very many nodes makes a smaller crowd. */
const MAX_ENTITIES = 600_000

interface Parade {
  readonly character: Character
  readonly world: World
  readonly crowd: Crowd
  readonly members: CrowdMember[]
}

function createParade(character: Character): Parade {
  let entitiesEach = 0
  character.scene.traverse((object) => {
    object.castShadow = object.receiveShadow = true
    entitiesEach++
  })
  const capacity = Math.min(MAX_COUNT, Math.ceil(MAX_ENTITIES / entitiesEach))
  const world = createWorld()
  installTransforms(world, { capacity: capacity * entitiesEach })
  // #region key
  const crowd = createCrowd(world, character, { capacity })
  plaza.scene.add(crowd.object)
  // #endregion
  return { character, world, crowd, members: [] }
}

function addMember({ character, world, crowd }: Parade, index: number): CrowdMember {
  const { radius, angle, direction, pace } = placeAt(index)
  const size = 0.9 + 0.2 * scatter(7 * index)
  const pose = {
    position: [radius, size * character.lift, 0],
    rotation: rotation.fromAxisAngle([0, 0, 0, 1], [0, 1, 0], direction > 0 ? Math.PI : 0),
    scale: new Array(3).fill(size * character.scale),
  }
  // #region key
  // Each member has its own entities and clips.
  const member = crowd.add(pose)
  // #endregion
  const gaits = chooseGaits([...member.clips.keys()]).flatMap((name) => member.clips.get(name) ?? [])
  const weights = gaits.length > 1 ? [1 - pace, pace] : [1]
  const time = scatter(index)
  if (gaits.length > 0) {
    // #region key
    playBlend(world, member.root, gaits, { weights, sync: true, time })
    // #endregion
  }
  addJoint(world, member.root, {
    axis: [0, 1, 0],
    value: angle,
    velocity: (direction * (1.2 + 2 * pace)) / radius,
  })
  return member
}

let parade = createParade(createRunner())
let changed = true

function resize(): void {
  const { world, crowd, members } = parade
  const wanted = Math.min(Math.round(count.value), crowd.capacity)
  while (members.length < wanted) members.push(addMember(parade, members.length))
  for (const member of members.splice(wanted).reverse()) {
    // #region key
    removeEntity(world, member.root)
    // #endregion
  }
  plaza.fit(placeAt(wanted - 1).radius)
  showCount(`${crowd.count.toLocaleString('en')} × ${parade.character.name}`)
  showWarnings(crowd.warnings)
  changed = true
}

const count = addSlider(pane, {
  label: 'Characters',
  unit: 'ones',
  value: 168,
  min: 1,
  max: MAX_COUNT,
  onChange: resize,
})
addToggle(pane, 'Shadows', true, (on) => {
  plaza.sun.castShadow = on
  changed = true
})
const play = addToggle(pane, 'Play', !reducedMotion.matches)
addFileInput({ view, pane }, '.glb', async (bytes, name) => {
  const old = parade
  parade = createParade(await readCharacter(bytes, name))
  old.crowd.dispose()
  disposeCharacter(old.character)
  resize()
})
const showCount = addTextReadout(readouts, 'In the crowd')
const showUpdate = addTimeReadout(readouts, 'Update time, with palettes')
const showCalls = addTextReadout(readouts, 'Draw calls')
const showWarnings = addNote(readouts)
resize()

plaza.run((dt) => {
  showCalls(String(plaza.drawCalls()))
  if (!play.value && !changed) return false
  const { world, crowd } = parade
  const start = performance.now()
  // #region key
  updateTransforms(world, play.value ? dt : 0)
  crowd.update()
  // #endregion
  showUpdate(performance.now() - start)
  changed = false
  return true
})
