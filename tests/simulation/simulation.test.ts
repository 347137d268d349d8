import fc from 'fast-check'
import { afterAll, expect, test, vi } from 'vitest'
import { aHistory } from './history.js'
import { play } from './play.js'

const seed = Number(process.env.SIMULATION_SEED ?? 1)
const numRuns = Number(
  process.env.SIMULATION_RUNS ?? (import.meta.env.MODE === 'long' ? 20_000 : 500),
)

afterAll(() => vi.unstubAllGlobals())

test('a history plays the same way each time', async () => {
  for (const history of fc.sample(aHistory, { seed, numRuns: 5 })) {
    expect(await play(history)).toEqual(await play(history))
  }
})

test(`all extensions together keep their promises in ${numRuns} histories`, async () => {
  const keepsPromises = fc.asyncProperty(aHistory, async (history) => void (await play(history)))
  await fc.assert(keepsPromises, { seed, numRuns })
})
