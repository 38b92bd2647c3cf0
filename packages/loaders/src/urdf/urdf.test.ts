import { readFileSync } from 'node:fs'
import { getAllEntities } from 'bitecs'
import { getWorldPosition, moveJoints, setPosition } from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import { createRandom, expectClose, IDENTITY, QUARTER, rounds, X } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { parseUrdf, spawnDh, spawnUrdf, UrdfError } from './index.js'

const CRANE = readFileSync(new URL('../../../../test/fixtures/crane.urdf', import.meta.url), 'utf8')

const link = (name) => `<link name="${name}"/>`
const joint = (name, parent, child, inside = '', type = 'continuous') =>
  `<joint name="${name}" type="${type}"><parent link="${parent}"/><child link="${child}"/>${inside}</joint>`
const robot = (links, ...joints) =>
  `<robot name="r">${[...links].map(link).join('')}${joints.join('')}</robot>`
const hinge = (inside, type?) => robot('ab', joint('j', 'a', 'b', inside, type))

describe('parseUrdf', () => {
  it('reads joints, and only those', () => {
    const { name, root, joints, warnings } = parseUrdf(CRANE)
    expect([name, root, warnings]).toEqual(['grue à côté', 'ground', []])
    expect(joints.map(({ name }) => name)).toEqual(['right_jaw', 'slew', 'luff', 'reach', 'left_jaw'])
    expect(joints[1]).toEqual({
      name: 'slew',
      type: 'continuous',
      parent: 'ground',
      child: 'mast',
      origin: { position: [0, 0, 0], rotation: IDENTITY },
      axis: [0, 0, 1],
      limit: null,
      maxSpeed: 0.5,
      mimic: null,
    })
  })

  it('reads shapes, and colours by value or by name', () => {
    const visuals = parseUrdf(CRANE).links.flatMap(({ visuals }) =>
      visuals.map(({ geometry, color }) => [geometry, color]),
    )
    expect(visuals.slice(0, 4)).toEqual([
      [{ type: 'cylinder', radius: 0.1, length: 1 }, [1, 0.8, 0, 1]],
      [{ type: 'mesh', filename: 'package://crane/boom.stl', scale: [0.001, 0.001, 0.001] }, null],
      [{ type: 'sphere', radius: 0.08 }, [0.9, 0.2, 0.2, 1]],
      [{ type: 'box', size: [0.05, 0.02, 0.2] }, [0.9, 0.2, 0.2, 1]],
    ])
  })

  it('leaves out a faulty visual with a warning', () => {
    const { links, warnings } = parseUrdf(CRANE.replace('<sphere radius="0.08"/>', '<torus/>'))
    expect([links[2].visuals, warnings]).toEqual([[], [expect.stringMatching(/"hook".*"torus"/)]])
  })

  it.each(['', '<axis/>'])('takes x for the axis %j', (axis) => {
    expect(parseUrdf(hinge(axis)).joints[0].axis).toEqual(X)
  })

  it.each([
    ['<limit effort="1"/>', { lower: 0, upper: 0 }, /locked/],
    ['<limit upper="2"/>', { lower: 0, upper: 2 }, /then 0\.$/],
    ['<limit lower="1" upper="-1"/>', null, /unbounded/],
    ['', null, /unbounded/],
  ])('warns of the limit %j', (limit, expected, warning) => {
    const { joints, warnings } = parseUrdf(hinge(limit, 'revolute'))
    expect([joints[0].limit, warnings]).toEqual([expected, [expect.stringMatching(warning)]])
  })

  it('ignores the mimic and the zero axis of a fixed joint', () => {
    expect(parseUrdf(hinge('<mimic joint="none"/><axis xyz="0 0 0"/>', 'fixed')).joints[0].mimic).toBe(null)
  })

  it('reads numbers as people write them', () => {
    expect(parseUrdf(hinge('<origin xyz=" +1 \t.5\r\n 5. "/>')).joints[0].origin.position).toEqual([
      1, 0.5, 5,
    ])
    expect(parseUrdf(hinge('<origin xyz="1E-3 -2e+1 0"/>')).joints[0].origin.position).toEqual([
      0.001, -20, 0,
    ])
  })

  const declare = (declaration) => CRANE.replace('version="1.0"', declaration)
  it.each(
    Object.entries({
      'UTF-8': Buffer.from(CRANE),
      'a byte-order mark': Buffer.from(`\uFEFF${CRANE}`),
      'a byte-order mark in text': `\uFEFF${CRANE}`,
      'UTF-16': Buffer.from(`\uFEFF${CRANE}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(CRANE, 'utf16le').swap16(),
      'UTF-8 that says it is UTF-16': Buffer.from(declare('version="1.0" encoding="UTF-16"')),
      'declared Latin-1': Buffer.from(declare("version='1.0' encoding='ISO-8859-1'"), 'latin1'),
      CRLF: CRANE.replaceAll('\n', '\r\n'),
      'blank lines first and a NUL last': `\n\n  ${CRANE}\0`,
      'version 0.0': declare('version="0.0"'),
      'dashes in a comment': CRANE.replace('A crane', '---- A crane -- '),
      'a bare ampersand': CRANE.replace('<gazebo>', '<gazebo>R & D'),
      'an ArrayBuffer': new Uint8Array(Buffer.from(CRANE)).buffer,
    }),
  )('reads the same robot from %s', (_form, source) => {
    expect(parseUrdf(source)).toEqual(parseUrdf(CRANE))
  })

  it('warns when it has to guess the encoding', () => {
    expect(parseUrdf(Buffer.from(CRANE, 'latin1'))).toEqual({
      ...parseUrdf(CRANE),
      warnings: [expect.stringMatching(/Windows-1252/)],
    })
  })

  const mimicking = (source) => `<mimic joint="${source}"/>`
  it.each([
    ...['0,5', '1.57.', '0x10', '1e999', 'NaN'].map((word) => [
      hinge(`<origin xyz="0 0 ${word}"/>`),
      /Joint "j".*not a finite number/,
    ]),
    ...['<origin rpy="0 0 $\u007bpi}"/>', '<origin xyz="$(optenv XYZ 0 0 0)"/>', '<xacro:insert_block/>'].map(
      (inside) => [hinge(inside), /Joint "j".*expand it with xacro/],
    ),
    [robot('a', '<xacro:arm/>'), /"xacro:arm".*expand it with xacro/],
    [hinge('<origin xyz="1 2"/>'), /Joint "j".*3 numbers/],
    [hinge('<axis xyz="0 0 0"/>'), /Joint "j".*zero/],
    [hinge('', 'ball'), /Joint "j".*"ball"/],
    [robot('abc', joint('j', 'a', 'b'), joint('k', 'b', 'a')), /cycle of links: "a", "b"/],
    [
      robot('abc', joint('j', 'a', 'b', mimicking('k')), joint('k', 'b', 'c', mimicking('j'))),
      /cycle of mimic joints: "j", "k"/,
    ],
    [robot('abc', joint('j', 'a', 'c'), joint('k', 'b', 'c')), /"c" has two parents/],
    [robot('ab'), /2 root links, "a", "b"/],
    [robot('a', joint('j', 'a', 'b')), /link "b", which is missing/],
    [robot('aa'), /Two links are named "a"/],
    [robot('abc', joint('j', 'a', 'b'), joint('j', 'a', 'c')), /Two joints are named "j"/],
    [robot(''), /no <link>/],
    ['<sdf/>', /not URDF/],
    ['', /not well-formed.*It is empty/],
    [`Done.\n${robot('a')}`, /not well-formed.*starts with "Done\."/],
    ['<!-- \n\n -->\n<robot><link></robot>', /not well-formed.*line 4/],
    ['<!DOCTYPE r [<!ENTITY a "&b;&b;"><!ENTITY b SYSTEM "b.txt">]><robot name="&a;"/>', /not expanded/],
    [`<robot>${'<a b="/>">'.repeat(100_000)}`, /nested too deeply/],
    [`<robot>${'<a/>'.repeat(500_001)}</robot>`, /limit is 500000 elements/],
    [' '.repeat(2 ** 24 + 1), /too large/],
  ])('refuses bad file %#, naming the cause', (source, message) => {
    expect(() => parseUrdf(source)).toThrow(message)
  })

  it('loads a mutated file, or gives its own error', () => {
    const random = createRandom(1)
    const pieces = [
      '<',
      '>',
      '"',
      '&',
      '/>',
      '<!--',
      '<![CDATA[',
      '\0',
      '\ud800',
      '-',
      '9e9',
      '$(',
      '<a>',
      '__proto__',
      '<!DOCTYPE a [',
      '&#0;',
      '',
    ]
    const outcomes = new Set()
    for (let i = 0; i < rounds(2000); i++) {
      let text = CRANE
      do {
        const [at, from] = [0, 1].map(() => Math.floor(random.next() * text.length))
        text =
          text.slice(0, at) +
          random.pick([random.pick(pieces), text.slice(from, from + 60)]) +
          text.slice(at + random.pick([0, 1, 20]))
      } while (random.chance(0.4))
      try {
        const model = parseUrdf(
          random.chance(0.5) ? text : Buffer.from(text, random.pick(['utf8', 'latin1', 'utf16le'])),
        )
        const { links } = spawnUrdf(createScene({ capacity: 20, precision: 'f64' }).world, model)
        outcomes.add(links.size > 0)
      } catch (error) {
        if (!(error instanceof UrdfError)) throw error
        outcomes.add('refused')
      }
    }
    expect(outcomes).toEqual(new Set([true, 'refused']))
  })
})

describeSetups('spawnUrdf', (createScene, tolerance) => {
  it('slides along the turned axis, turns without bound, and leaves a mimic unclamped', () => {
    const { world, update, place, Joint } = createScene()
    const { links, joints } = spawnUrdf(world, parseUrdf(CRANE))
    for (const [name, value] of Object.entries({ slew: 5 * QUARTER, luff: -0.5, reach: 0.4, left_jaw: -0.5 }))
      Joint.value[joints.get(name)] = value
    update()
    expectClose(place(links.get('hook')), [0, Math.cos(0.5), 1 + Math.sin(0.5)], tolerance)
    expect(Joint.value[joints.get('right_jaw')]).toBe(0.75)
    // The mimic's speed limit of 1 is the lower one.
    expect(moveJoints(world, [joints.get('left_jaw')], [0.5], { easing: 'linear' })).toBe(1)
  })

  it('reads rpy as Rz·Ry·Rx', () => {
    const { world, update, matrix } = createScene()
    const { links } = spawnUrdf(world, parseUrdf(hinge('<origin rpy="0.1 0.2 0.3"/>')))
    update()
    expectClose(
      matrix(links.get('b')),
      mat4.rotateX([], mat4.rotateY([], mat4.fromZRotation([], 0.3), 0.2), 0.1),
      tolerance,
    )
  })

  it.each(['floating', 'planar'])('poses a %s joint from its origin', (type) => {
    const { world } = createScene()
    const { links, joints } = spawnUrdf(world, parseUrdf(hinge('<origin xyz="1 2 3"/>', type)))
    setPosition(world, links.get('b'), [0, 1, 0])
    expect([getWorldPosition([], world, links.get('b')), joints.size]).toEqual([[1, 3, 3], 0])
  })

  it('treats names as names', () => {
    const { links, joints } = spawnUrdf(
      createScene().world,
      parseUrdf(robot(['__proto__', 'constructor'], joint('toString', '__proto__', 'constructor'))),
    )
    expect([...links.keys(), ...joints.keys()]).toEqual(['__proto__', 'constructor', 'toString'])
  })

  it('leaves the world as it was when it fails', () => {
    const { world, spawn, refuses } = createScene({ capacity: 12 })
    spawnUrdf(world, parseUrdf(CRANE))
    const broken = parseUrdf(CRANE)
    broken.joints[4].axis = [0, 0, 0]
    expect(() => spawnUrdf(world, broken)).toThrow(/`axis`/)
    expect(getAllEntities(world)).toHaveLength(6)
    spawn()
    refuses(() => spawnUrdf(world, parseUrdf(CRANE)), /capacity of 12/)
    expect(getAllEntities(world)).toHaveLength(7)
  })

  it.each(['standard', 'modified'])('builds an arm from %s Denavit-Hartenberg rows', (convention) => {
    const { world, update, matrix, Joint } = createScene()
    const rows = [
      { a: 0.3, alpha: 1, d: 0.2, theta: 0.5 },
      { a: -0.1, alpha: -2, d: 0.4, theta: 1, type: 'prismatic' },
      { a: 0.2, alpha: 0.3, d: 0.1, theta: 0 },
    ]
    const { joints, tip } = spawnDh(world, rows, convention)
    const expected = mat4.create()
    rows.forEach(({ a, alpha, d, theta, type }, i) => {
      Joint.value[joints[i]] = 0.7
      const alongZ = mat4.rotateZ(
        [],
        mat4.fromTranslation([], [0, 0, type ? d + 0.7 : d]),
        type ? theta : theta + 0.7,
      )
      const alongX = mat4.rotateX([], mat4.fromTranslation([], [a, 0, 0]), alpha)
      for (const factor of convention === 'standard' ? [alongZ, alongX] : [alongX, alongZ])
        mat4.multiply(expected, expected, factor)
    })
    update()
    expectClose(matrix(tip), expected, tolerance)
    expect(() => spawnDh(world, [{}, { d: Number.NaN }])).toThrow(/rows\[1\].d/)
    expect(() => spawnDh(world, [{}, { min: 1, max: 0 }])).toThrow(/`min`/)
    expect(getAllEntities(world)).toHaveLength(4)
  })
})
