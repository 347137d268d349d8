import { clientWithNotes, note } from '../support/client.mjs'
import { expectSame, range } from '../support/trial.mjs'

export default {
  title: '`isFetching()` on every cache event, during 300 fetches among 10,000 queries',
  label: 'Count fetches',
  target: 60,
  // 300 fetches take only milliseconds.
  warmUps: 5,
  samples: 9,
  prepare({ scaled, keys }) {
    const queries = scaled(10_000)
    const ids = range(Math.min(300, queries))
    const client = clientWithNotes(queries, keys.byId)
    const counts = []
    const stop = client.getQueryCache().subscribe(() => counts.push(client.isFetching()))
    const refetch = (id) =>
      client.fetchQuery({ queryKey: keys.byId(id), queryFn: async () => note(id, 1) })
    return {
      operations: ids.length,
      run: () => Promise.all(ids.map(refetch)),
      check() {
        expectSame('cache events', counts.length, ids.length * 2)
        expectSame('most fetches at once', Math.max(...counts), ids.length)
        expectSame('fetches at the end', counts.at(-1), 0)
      },
      dispose() {
        stop()
        client.clear()
      },
    }
  },
}
