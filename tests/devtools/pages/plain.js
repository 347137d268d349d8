// A page with no framework. Tests build their scene from these globals.
import * as freshet from 'freshet-query'
import { mountDevtools, recordFetches } from 'freshet-query/devtools'
import { outbox } from 'freshet-query/persist'

const client = new freshet.QueryClient({ defaultOptions: { queries: { retry: false } } })
client.mount()

function watch(queryKey, queryFn, options) {
  const observer = new freshet.QueryObserver(client, { queryKey, queryFn, ...options })
  return Object.assign(observer, { stop: observer.subscribe(() => {}) })
}

const mutate = (options, variables) =>
  void new freshet.MutationObserver(client, options).mutate(variables).catch(() => {})

const after = (ms, value) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))

const never = () => new Promise(() => {})

Object.assign(window, {
  freshet,
  client,
  mountDevtools,
  recordFetches,
  outbox,
  watch,
  mutate,
  after,
  never,
})
