import { QueryClient, syncEntities } from 'freshet-query'
import { note } from '../support/client.mjs'
import { expectSame } from '../support/trial.mjs'

const updates = 10_000
const holdersOfEach = 5

function updateAmong(count, keys) {
  const client = new QueryClient()
  const entities = syncEntities(client, { identify: ({ id }) => `note:${id}` })
  const noteCount = Math.ceil(count / holdersOfEach)
  for (let id = 0; id < count; id++) client.setQueryData(keys.byId(id), [note(id % noteCount)])
  return {
    run() {
      for (let version = 1; version <= updates; version++) {
        entities.update(`note:${version % noteCount}`, { version })
      }
    },
    check() {
      for (let id = updates % noteCount; id < count; id += noteCount) {
        expectSame('version', client.getQueryData(keys.byId(id))[0].version, updates)
      }
    },
    dispose() {
      entities.stop()
      client.clear()
    },
  }
}

export default {
  title: '10,000 entity updates, with 5 holders each, among 10,000 queries, against among 100',
  label: 'Entity update',
  target: 0.5,
  subject: ({ scaled, keys }) => updateAmong(scaled(10_000), keys),
  baseline: ({ keys }) => updateAmong(100, keys),
}
