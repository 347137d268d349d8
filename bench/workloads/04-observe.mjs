import { QueryObserver } from 'freshet-query'
import { clientWithNotes, countObservers, noteQuery } from '../support/client.mjs'
import { expectSame, nextTimer } from '../support/trial.mjs'

export default {
  title: 'Create, subscribe and unsubscribe an observer on each of 10,000 cached queries',
  label: 'Observe',
  target: 2.5,
  prepare({ scaled, keys }) {
    const queries = scaled(10_000)
    const client = clientWithNotes(queries, keys.byId)
    return {
      operations: queries,
      async run() {
        let hits = 0
        for (let id = 0; id < queries; id++) {
          const observer = new QueryObserver(client, noteQuery(keys.byId(id), id))
          const stop = observer.subscribe(() => {})
          if (observer.getCurrentResult().data.id === id) hits++
          stop()
        }
        await nextTimer()
        return hits
      },
      check(hits) {
        expectSame('observers that saw their note', hits, queries)
        expectSame('observers left', countObservers(client), 0)
      },
      dispose: () => client.clear(),
    }
  },
}
