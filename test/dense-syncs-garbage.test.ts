import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

it.each(SETUPS)(
  'makes no garbage in a frame of particles and live instances on $name',
  async ({ options }) => {
    expect(await runProbe('dense-syncs-garbage.js', JSON.stringify(options))).toBeLessThan(1)
  },
)
