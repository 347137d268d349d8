import { QueryClient } from 'freshet-query'
import { allQueries, note } from '../support/client.mjs'
import { expectSame, nextTimer } from '../support/trial.mjs'

const batchSize = 10_000

export default {
  title: 'Heap left after 1,000,000 queries have come and gone',
  metric: 'heap',
  warmUps: 0,
  samples: 1,
  async prepare({ scaled, keys }) {
    const count = scaled(1_000_000)
    const client = new QueryClient({ defaultOptions: { queries: { gcTime: 1 } } })
    let removed = 0
    client.getQueryCache().subscribe((event) => {
      if (event.type === 'removed') removed++
    })

    // Prefixes never come back, so an index that keeps its empty branches would grow.
    async function churn(from, to) {
      for (let id = from; id < to; id++) {
        client.setQueryData(keys.inGroup(Math.floor(id / 10), id), note(id))
        const endsBatch = (id + 1) % batchSize === 0 || id + 1 === to
        while (endsBatch && allQueries(client).length > 0) await nextTimer()
      }
    }

    // Compiled code is on the heap too, so it is compiled before the first reading.
    await churn(-batchSize, 0)
    removed = 0
    return {
      run: () => churn(0, count),
      check: () => expectSame('queries collected', removed, count),
    }
  },
}
