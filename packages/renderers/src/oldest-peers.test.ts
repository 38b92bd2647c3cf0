/** Runs the adapters' tests again, on the oldest three.js and pixi.js that the package allows. */
import { Container } from 'pixi.js'
import { REVISION } from 'three'
import { expect, it, vi } from 'vitest'
import { devDependencies, peerDependencies } from '../../../package.json'
import './dense-members.test.js'
import './matrix-source.test.js'
import './move-filter.test.js'
import './pixi.test.js'
import './three-instances.test.js'
import './three-live-instances.test.js'
import './three-objects.test.js'
import './three-spawn.test.js'
import './three-tracks.test.js'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))
vi.mock('three', () => import('three166'))
vi.mock('three/addons/loaders/GLTFLoader.js', () => import('three166/addons/loaders/GLTFLoader.js'))
vi.mock('pixi.js', () => import('pixi80'))

it('runs on the lower ends of the peer ranges', async () => {
  expect(`>=0.${REVISION}.0`).toBe(peerDependencies.three)
  expect(Container).toBe((await import('pixi80')).Container)
  expect(devDependencies.pixi80.replace('npm:pixi.js@', '^')).toBe(peerDependencies['pixi.js'])
})
