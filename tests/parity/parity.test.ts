// PARITY_SEED and PARITY_RUNS choose the histories. PARITY_TALLY=1 prints what they covered.
import * as peer from '@tanstack/query-core'
import fc from 'fast-check'
import * as freshet from 'freshet-query'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { compareWithPeer, type Tally } from './compare.js'
import { histories, stepKinds } from './histories.js'
import type { Engine } from './world.js'

const ours = freshet as unknown as Engine
const seed = Number(process.env.PARITY_SEED ?? 1)
const numRuns = Number(process.env.PARITY_RUNS ?? 1000)
if (!Number.isInteger(seed) || !Number.isInteger(numRuns) || numRuns < 1) {
  throw new Error('PARITY_SEED must be an integer, and PARITY_RUNS a positive one.')
}

/** The shortest history found on which `engine` differs from the peer, as a report. */
async function findDifference(engine: Engine, settings: fc.Parameters<any>, tally?: Tally) {
  const property = fc.asyncProperty(histories, (history) => compareWithPeer(engine, history, tally))
  const { failed, errorInstance, numRuns: runs, seed } = await fc.check(property, settings)
  if (!failed) return undefined
  return `PARITY_SEED=${seed}, run ${runs}\n${(errorInstance as Error).message}`
}

// Histories misuse the API too, and both engines then warn.
beforeAll(() => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})

test('random histories look the same as on the peer', { timeout: 0 }, async () => {
  const tally: Tally = {}
  const report = await findDifference(ours, { seed, numRuns }, tally)
  if (process.env.PARITY_TALLY) console.table(tally)
  if (report) expect.fail(report)
  if (numRuns >= 100) expect(stepKinds.filter((kind) => !tally[kind])).toEqual([])
})

test('the comparison finds no difference between the peer and itself', async () => {
  expect(await findDifference(peer, { seed: 1, numRuns: 100 })).toBeUndefined()
})

describe('the comparison notices an engine that', () => {
  const sabotaged: Record<string, [Partial<Engine>, RegExp]> = {
    'does not refetch what it invalidates': [
      {
        QueryClient: class extends peer.QueryClient {
          override invalidateQueries(filters: any) {
            return super.invalidateQueries({ ...filters, refetchType: 'none' })
          }
        },
      },
      /\. invalidate/,
    ],
    'pages the wrong way': [
      {
        InfiniteQueryObserver: class extends peer.InfiniteQueryObserver<any, any, any, any, any> {
          constructor(client: any, options: any) {
            super(client, options)
            this.fetchPreviousPage = this.fetchNextPage
          }
        } as any,
      },
      /direction: 'previous'/,
    ],
    'ignores scopes': [
      {
        MutationObserver: class extends peer.MutationObserver<any, any, any, any> {
          constructor(client: any, options: any) {
            super(client, { ...options, scope: undefined })
          }
        } as any,
      },
      /scope/,
    ],
  }

  test.for(Object.entries(sabotaged))('%s', async ([, [parts, cause]]) => {
    const settings = { seed: 1, numRuns: 100, endOnFailure: true }
    expect(await findDifference({ ...peer, ...parts }, settings)).toMatch(cause)
  })
})
