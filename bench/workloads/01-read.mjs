import { clientWithNotes } from '../support/client.mjs'
import { expectSame } from '../support/trial.mjs'

export default {
  title: '100,000 `getQueryData` calls, each with a new key that ends in an object',
  label: 'Read',
  target: 2.5,
  prepare({ scaled, keys }) {
    const queries = scaled(1_000)
    const reads = scaled(100_000)
    const client = clientWithNotes(queries, keys.byFilter)
    return {
      operations: reads,
      run() {
        let hits = 0
        for (let read = 0; read < reads; read++) {
          const id = read % queries
          if (client.getQueryData(keys.byFilter(id)).id === id) hits++
        }
        return hits
      },
      check: (hits) => expectSame('reads of the right note', hits, reads),
      dispose: () => client.clear(),
    }
  },
}
