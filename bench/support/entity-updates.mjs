import { QueryClient, syncEntities } from 'freshet-query'
import { note } from './client.mjs'
import { expectSame } from './trial.mjs'

const updates = 10_000
const holdersOfEach = 5

/** Updates entities in turn, in a cache of `count` queries: all of them, or only the first `busy`. */
export function updateAmong(count, keys, busy = Math.ceil(count / holdersOfEach)) {
  const client = new QueryClient()
  const entities = syncEntities(client, { identify: ({ id }) => `note:${id}` })
  const noteCount = Math.ceil(count / holdersOfEach)
  for (let id = 0; id < count; id++) client.setQueryData(keys.byId(id), [note(id % noteCount)])
  return {
    run() {
      for (let version = 1; version <= updates; version++) {
        entities.update(`note:${version % busy}`, { version })
      }
    },
    check() {
      for (let id = updates % busy; id < count; id += noteCount) {
        expectSame('version', client.getQueryData(keys.byId(id))[0].version, updates)
      }
    },
    dispose() {
      entities.stop()
      client.clear()
    },
  }
}
