/** One seeded run: a world, its model, and the features that edit and check both. `node.eid` ties the two. */
import * as api from 'bitecs-transform'
import { createRandom } from '#testing/numbers.js'
import * as model from './model.js'

export function createRun(featureList, { seed, createScene, tolerance, tally }) {
  const random = createRandom(seed)
  const nodes = []
  const log = []
  const count = (name, times) => tally.set(name, (tally.get(name) ?? 0) + times)
  const ask = (question, node) => features.map((feature) => feature[question]?.(node)).filter(Boolean)

  function hasCycle() {
    const [open, done] = [new Set(), new Set()]
    function loops(node) {
      if (!node || done.has(node)) return false
      if (open.has(node)) return true
      open.add(node)
      const found = [node.parent, ...ask('needs', node)].some(loops)
      done.add(node)
      return found
    }
    return nodes.some(loops)
  }

  const run = {
    seed,
    tolerance,
    nodes,
    orphans: seed % 2 ? 'remove' : 'keep',
    random: {
      ...random,
      scale: () => [0, 1, 2].map(() => random.between(0.8, 1.25) * (random.chance(0.15) ? -1 : 1)),
    },
    /** A load replaces these two, so never keep them. */
    world: null,
    scene: null,

    open() {
      const scene = createScene({ orphans: run.orphans, capacity: 600 })
      run.world = scene.world
      run.scene = { ...scene, ...api.getTransformComponents(scene.world) }
      run.emit('opened')
    },

    emit(event, ...details) {
      for (const feature of features) feature[event]?.(...details)
    },

    /** Names a check, so that its failures say what broke, and the test can tell that it ran. */
    promise(name, check) {
      count(name, 0)
      return (node, ...details) => {
        count(name, 1)
        try {
          check(node, ...details)
        } catch (error) {
          error.message = `"${name}" fails for entity ${node.eid} (${ask('driver', node)}): ${error.message}`
          throw error
        }
      }
    },

    /** Whether nothing drives the node's rotation but the drivers named. */
    isFree: (node, allowed = []) => ask('driver', node).every((name) => allowed.includes(name)),

    /** Whether a driver could have both the position and the rotation. */
    isWhollyFree: (node) => run.isFree(node) && ask('movesPosition', node).length === 0,

    /** Whether the nodes could still be put in order if `holder` had these fields. */
    staysAcyclic(holder, fields) {
      const before = Object.keys(fields).map((key) => [key, holder[key]])
      Object.assign(holder, fields)
      const loops = hasCycle()
      Object.assign(holder, Object.fromEntries(before))
      return !loops
    },

    /** A node that passes `test` if there is one, so that rare combinations come up. */
    prefer: (test, otherwise) => random.pick(nodes.filter(test)) ?? otherwise,

    read: (get, node) => get([], run.world, node.eid),

    write(columns, node, values) {
      for (const [i, value] of values.entries()) columns['xyzw'[i]][node.eid] = value
      if (node.paused) api.refreshStatic(run.world, node.eid)
      return values
    },

    add(node) {
      nodes.push(node)
      run.emit('spawned', node)
      return node
    },

    spawn(parent) {
      const node = model.createNode(parent, random.vector(), random.rotation(), run.random.scale())
      node.eid = run.scene.spawn({ ...node, parent: parent?.eid })
      return run.add(node)
    },

    setLocal(node, change) {
      model.setLocal(node, change)
      run.emit('posed', node, change)
    },

    /** Where shear leaves a choice of local pose, the model takes the plugin's, and checks the promise. */
    adoptPose(node) {
      const [position, rotation, scale] = [api.getPosition, api.getRotation, api.getScale].map((get) =>
        run.read(get, node),
      )
      run.setLocal(node, { position, rotation, scale })
    },

    /** Takes every driver off a node, which holds its pose. */
    stop(node) {
      run.update(0)
      Object.assign(node, model.localPose(node))
      run.emit('stop', node)
    },

    /** Call after the plugin's update, as `beforeUpdate` was emitted before it. */
    followUpdate(dt) {
      log.push(`update(${dt})`)
      run.emit('step', dt)
      run.emit('checkUpdate', dt)
    },

    update(dt) {
      run.emit('beforeUpdate')
      run.scene.update(dt)
      run.followUpdate(dt)
    },

    edit(name, node) {
      log.push(`${name}(${node.eid})`)
      allEdits.find(([other]) => other === name)[1](node)
    },

    makeEdits(most, { insideTick = false } = {}) {
      for (let left = Math.floor(random.between(0, most + 1)); left > 0; left--) {
        while (nodes.length < 8) run.spawn(null)
        const [name, edit] = random.pick(insideTick ? tickEdits : allEdits)
        const node = random.pick(nodes)
        log.push(`${name}(${node.eid})`)
        if (edit(node) === false) log.pop()
        else count(name, 1)
        if (nodes.length > 0 && random.chance(0.3)) run.emit('checkEdit', random.pick(nodes))
      }
    },

    play(frames) {
      const frame = features.find((feature) => feature.frame)?.frame ?? plainFrame
      run.open()
      try {
        for (let i = 0; i < frames; i++) frame()
      } catch (error) {
        error.message += `\nat step ${log.length}, after ${log.slice(-12).join(' ')}`
        throw error
      }
    },
  }

  function plainFrame() {
    run.makeEdits(8)
    run.update(random.pick([0, 1 / 64, 1 / 16, 1 / 16, 1 / 4, 1.5]))
  }

  const features = featureList.map((create) => create(run))
  const editsOf = (kind) => features.flatMap((feature) => Object.entries(feature[kind] ?? {}))
  const tickEdits = editsOf('edits')
  const allEdits = [...tickEdits, ...editsOf('editsBetweenFrames')]
  for (const [name] of allEdits) count(name, 0)
  return run
}
