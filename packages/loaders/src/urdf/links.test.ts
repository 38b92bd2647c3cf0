import { describe, expect, it } from 'vitest'
import { expectClose, IDENTITY } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { parseUrdf, spawnUrdf } from './index.js'

const parse = (body, options?) =>
  parseUrdf(`<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">${body}</robot>`, options)
const link = (inside) => `<link name="a">${inside}</link>`
const hinge = (inside) =>
  `<link name="a"/><link name="b"/><joint name="j" type="continuous"><parent link="a"/><child link="b"/>${inside}</joint>`
const BOX = '<geometry><box size="1 1 1"/></geometry>'
const EXPRESSION = '$\u007bsize}'

describe("a link's data", () => {
  it('has its collision shapes and its inertial', () => {
    const { links, warnings } = parse(
      link(`<collision><origin xyz="1 2 3"/>${BOX}</collision>
        <collision><geometry><mesh filename="a.stl" scale="2 2 2"/></geometry></collision>
        <inertial><origin xyz="0 0 0.5" rpy="0 0 1"/><mass value="3.7"/>
          <inertia ixx="1" ixy="-2" ixz="3" iyy="4" iyz="5" izz="6"/></inertial>`),
    )
    const [{ visuals, collisions, inertial }] = links
    expect([visuals, warnings]).toEqual([[], []])
    expect(collisions).toEqual([
      { origin: { position: [1, 2, 3], rotation: IDENTITY }, geometry: { type: 'box', size: [1, 1, 1] } },
      {
        origin: { position: [0, 0, 0], rotation: IDENTITY },
        geometry: { type: 'mesh', filename: 'a.stl', scale: [2, 2, 2] },
      },
    ])
    expect(inertial).toMatchObject({
      origin: { position: [0, 0, 0.5] },
      mass: 3.7,
      inertia: { ixx: 1, ixy: -2, ixz: 3, iyy: 4, iyz: 5, izz: 6 },
    })
    expectClose(inertial.origin.rotation, [0, 0, Math.sin(0.5), Math.cos(0.5)], 1e-15)
  })

  it('has textures, by value or by the name of a later material', () => {
    const visual = (material) => `<visual>${BOX}${material}</visual>`
    const { links } = parse(
      link(
        visual('<material name="wood"/>') +
          visual('<material name="wood"><texture filename="oak.png"/><color rgba="1 0 0 1"/></material>') +
          visual(''),
      ),
    )
    expect(links[0].visuals.map(({ texture, color }) => [texture, color])).toEqual([
      ['oak.png', [1, 0, 0, 1]],
      ['oak.png', [1, 0, 0, 1]],
      [undefined, null],
    ])
  })

  it.each([
    '<collision/>',
    '<collision><geometry><plane/></geometry></collision>',
    `<collision><origin xyz="0,5 0 0"/>${BOX}</collision>`,
    `<collision><geometry><sphere radius="${EXPRESSION}"/></geometry></collision>`,
    '<inertial/>',
    '<inertial><mass value="-1"/></inertial>',
    `<inertial><mass value="${EXPRESSION}"/></inertial>`,
    '<inertial><mass value="1"/><inertia ixx="NaN"/></inertial>',
  ])('leaves out %s with a warning', (inside) => {
    const { links, warnings } = parse(link(inside))
    expect(links).toEqual([{ name: 'a', visuals: [], collisions: [] }])
    expect(warnings).toEqual([expect.stringMatching(/^Link "a".*left out\.$/)])
  })
})

describe('leftovers', () => {
  it.each([
    link(`<visual>${BOX}<xacro:paint/></visual>`),
    link('<visual><geometry><xacro:paint/><box size="1 1 1"/></geometry></visual>'),
    `${link(`<visual>${BOX}</visual>`)}<gazebo><plugin><xacro:paint/></plugin></gazebo>`,
  ])('skips the macro in %s with a warning', (body) => {
    const { links, warnings } = parse(body)
    expect(links[0].visuals.map(({ geometry }) => geometry.type)).toEqual(['box'])
    expect(warnings).toEqual([expect.stringMatching(/"xacro:paint", which is skipped/)])
  })

  it.each([
    hinge('<xacro:insert_block/>'),
    `${link('')}<xacro:macro name="m"><link name="inner"/><xacro:more/></xacro:macro>`,
    link(`<visual><geometry><sphere radius="${EXPRESSION}"/></geometry></visual>`),
  ])('loads %s only with skipMacros', (body) => {
    expect(() => parse(body)).toThrow(/expand it with xacro/)
    const { root, warnings } = parse(body, { skipMacros: true })
    expect([root, warnings.length]).toEqual(['a', 1])
  })

  it("refuses an expression in a joint's numbers even then", () => {
    expect(() => parse(hinge(`<origin xyz="${EXPRESSION}"/>`), { skipMacros: true })).toThrow(/xacro/)
  })

  it("keeps an expression in a mesh's name for the caller to resolve", () => {
    const { links } = parse(
      link('<visual><geometry><mesh filename="$(find arm)/a.stl"/></geometry></visual>'),
    )
    expect(links[0].visuals[0].geometry.filename).toBe('$(find arm)/a.stl')
  })

  it('lets the mimic of a missing joint move on its own', () => {
    const model = parse(hinge('<mimic joint="gone"/>'))
    expect(model.warnings).toEqual([expect.stringMatching(/"j" mimics the joint "gone", which is missing/)])
    const { world, Joint, update } = createScene()
    const joint = spawnUrdf(world, model).joints.get('j')
    Joint.value[joint] = 0.5
    update()
    expect(Joint.value[joint]).toBe(0.5)
  })
})
