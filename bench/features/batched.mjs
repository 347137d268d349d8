import { batched, QueryClient } from 'freshet-query'
import { note } from '../support/client.mjs'
import { expectSame, range } from '../support/trial.mjs'

function loadById({ scaled, keys }, loaderOver) {
  const client = new QueryClient()
  const ids = range(scaled(1000))
  let requests = 0
  const load = loaderOver(async (ids) => {
    requests++
    return ids.map((id) => note(id))
  })
  const fetchOne = (id) =>
    client.fetchQuery({ queryKey: keys.byId(id), queryFn: ({ signal }) => load(id, signal) })
  return {
    async run() {
      await Promise.all(ids.map(fetchOne))
      return requests
    },
    check() {
      for (const id of ids) expectSame('note', client.getQueryData(keys.byId(id)).id, id)
    },
    dispose: () => client.clear(),
  }
}

export default {
  title: '1,000 queries by id with `batched`, against a request for each',
  label: 'Batching',
  target: 100,
  metric: 'count',
  unit: 'requests',
  warmUps: 0,
  samples: 1,
  subject: (setting) =>
    loadById(setting, (fetchMany) => batched({ fetchMany, keyOf: (item) => item.id })),
  baseline: (setting) => loadById(setting, (fetchMany) => async (id) => (await fetchMany([id]))[0]),
}
