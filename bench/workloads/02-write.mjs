import { QueryObserver } from 'freshet-query'
import { clientWithNotes, note, noteQuery } from '../support/client.mjs'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

const versions = 20

export default {
  title: '20,000 `setQueryData` calls on 1,000 observed queries',
  label: 'Write',
  target: 3,
  prepare({ scaled, keys }) {
    const queries = scaled(1_000)
    const client = clientWithNotes(queries, keys.byId)
    let delivered = 0
    const stops = range(queries).map((id) =>
      new QueryObserver(client, noteQuery(keys.byId(id), id)).subscribe(({ data }) => {
        if (data.version > 0) delivered++
      }),
    )
    return {
      operations: queries * versions,
      async run() {
        for (let version = 1; version <= versions; version++) {
          for (let id = 0; id < queries; id++) client.setQueryData(keys.byId(id), note(id, version))
        }
        await nextTimer()
      },
      check: () => expectSame('writes that reached an observer', delivered, queries * versions),
      dispose() {
        for (const stop of stops) stop()
        client.clear()
      },
    }
  },
}
