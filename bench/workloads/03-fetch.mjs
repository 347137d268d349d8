import { QueryClient } from 'freshet-query'
import { allQueries, note } from '../support/client.mjs'
import { expectSame, range } from '../support/trial.mjs'

export default {
  title: '10,000 `fetchQuery` calls that resolve at once',
  label: 'Fetch',
  target: 3,
  prepare({ scaled, keys }) {
    const ids = range(scaled(10_000))
    const client = new QueryClient()
    const fetchNote = (id) =>
      client.fetchQuery({ queryKey: keys.byId(id), queryFn: async () => note(id) })
    return {
      operations: ids.length,
      run: () => Promise.all(ids.map(fetchNote)),
      check(notes) {
        const cached = allQueries(client).filter((query) => query.state.status === 'success')
        expectSame('right replies', ids.filter((id) => notes[id].id === id).length, ids.length)
        expectSame('cached replies', cached.length, ids.length)
      },
      dispose: () => client.clear(),
    }
  },
}
