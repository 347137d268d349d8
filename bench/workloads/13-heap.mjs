import { QueryClient } from 'freshet-query'
import { allQueries, note } from '../support/client.mjs'
import { expectSame, nextTimer } from '../support/trial.mjs'

export default {
  title: 'Heap for each idle entry, with its key and a small value',
  label: 'Heap per entry',
  target: 1.5,
  metric: 'heap',
  prepare({ scaled, keys }) {
    const queries = scaled(20_000)
    const client = new QueryClient()
    return {
      operations: queries,
      async run() {
        for (let id = 0; id < queries; id++) client.setQueryData(keys.byId(id), note(id))
        await nextTimer()
      },
      check: () => expectSame('entries', allQueries(client).length, queries),
      dispose: () => client.clear(),
    }
  },
}
