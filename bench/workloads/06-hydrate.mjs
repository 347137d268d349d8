import { dehydrate, hydrate, QueryClient } from 'freshet-query'
import { clientWithNotes } from '../support/client.mjs'
import { expectSame, range } from '../support/trial.mjs'

export default {
  title: 'Hydrate 10,000 queries',
  label: 'Hydrate',
  target: 2,
  prepare({ scaled, keys }) {
    const queries = scaled(10_000)
    const server = clientWithNotes(queries, keys.byId)
    const state = JSON.parse(JSON.stringify(dehydrate(server)))
    server.clear()
    const client = new QueryClient()
    return {
      operations: queries,
      run: () => hydrate(client, state),
      check() {
        const found = range(queries).filter((id) => client.getQueryData(keys.byId(id))?.id === id)
        expectSame('hydrated notes', found.length, queries)
      },
      dispose: () => client.clear(),
    }
  },
}
