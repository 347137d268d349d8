// A comparison that cannot fail proves nothing, so it is tried on the peer with faults put in.
import * as peer from '@tanstack/query-core'
import { describe, expect, test } from 'vitest'
import type { History } from '../drawing.js'
import type { Engine } from '../log.js'
import { findDifference } from '../search.js'
import { compareSteps } from './compare.js'
import { historiesOf, historiesWithHandler } from './histories.js'
import { compareOutcomes } from './outcomes.js'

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
          override fetchPreviousPage(options: any) {
            return this.fetchNextPage(options)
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
    const engine = { ...peer, ...parts }
    const compare = (history: History) => compareSteps(engine, history, () => {})
    const settings = { numRuns: 200, endOnFailure: true }
    expect(await findDifference(historiesOf(), compare, settings)).toMatch(cause)
  })
})

test('the comparison notices a flood from a load that invalidates itself', async () => {
  class FollowingClient extends peer.QueryClient {
    override invalidateQueries(filters: any, options: any) {
      for (const query of this.getQueryCache().findAll({ ...filters, fetchStatus: 'fetching' })) {
        const follow = () => void query.fetch().catch(() => {})
        queueMicrotask(() => query.promise?.then(follow, follow))
      }
      return super.invalidateQueries(filters, options)
    }
  }
  const engine = { ...peer, QueryClient: FollowingClient }
  const compare = (history: History) => compareOutcomes(engine, history)
  const settings = { numRuns: 150, endOnFailure: true }
  expect(await findDifference(historiesWithHandler, compare, settings)).toMatch('A flood')
})
