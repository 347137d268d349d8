import { QueryClient, reauthenticate } from 'freshet-query'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

/** `setUp` gets the client, the refresh and a request, and gives the query function's body. */
function meetExpiredToken(queries, setUp) {
  const client = new QueryClient()
  let isValid = false
  let refreshes = 0
  async function refresh() {
    refreshes++
    await nextTimer()
    isValid = true
  }
  async function request(id) {
    if (!isValid) throw Object.assign(new Error('Log in'), { status: 401 })
    return id
  }
  const load = setUp(client, refresh, request)
  let replies
  return {
    async run() {
      const fetchOne = (id) => client.fetchQuery({ queryKey: [id], queryFn: () => load(id) })
      replies = await Promise.all(range(queries).map(fetchOne))
      return refreshes
    },
    check: () => expectSame('replies', replies.filter((id, i) => id === i).length, queries),
    dispose: () => client.clear(),
  }
}

export default {
  title: '50 queries meet an expired token, against a refresh in each query function',
  metric: 'count',
  unit: 'refreshes',
  target: 50,
  subject: ({ scaled }) =>
    meetExpiredToken(scaled(50), (client, refresh, request) => {
      reauthenticate(client, { refresh })
      return request
    }),
  baseline: ({ scaled }) =>
    meetExpiredToken(
      scaled(50),
      (_client, refresh, request) => (id) =>
        request(id).catch(() => refresh().then(() => request(id))),
    ),
}
