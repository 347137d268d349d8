import { expect, test, vi } from 'vitest'
import { interceptFetches } from '../hooks.js'
import {
  createClient,
  endpoint,
  observe,
  observePages,
  paging,
  pass,
  queryKey,
  reconnect,
  refocus,
  throwFailure,
} from '../testing/stage.js'

test('an interceptor wraps each attempt, with one fetch object, until it is removed', async () => {
  const client = createClient()
  const seen: [object, number][] = []
  const remove = interceptFetches(client, async (load, fetch) => {
    seen.push([fetch, fetch.failureCount])
    return `wrapped ${await load()}`
  })
  const notes = observe(client, {
    queryFn: vi.fn(() => 'text').mockImplementationOnce(throwFailure),
  })
  await pass(1000)
  expect(notes.result.data).toBe('wrapped text')
  expect(seen.map(([, failureCount]) => failureCount)).toEqual([0, 1])
  expect(seen[0]![0]).toBe(seen[1]![0])
  remove()
  expect((await notes.observer.refetch()).data).toBe('text')
})

test('it may answer without a request', async () => {
  const client = createClient()
  const queryFn = endpoint()
  interceptFetches(client, async () => 'from elsewhere')
  expect(await client.fetchQuery({ queryKey, queryFn })).toBe('from elsewhere')
  expect(queryFn).not.toHaveBeenCalled()
})

test('its signal aborts on a cancel, and reading it does not make an unmount one', async () => {
  const client = createClient()
  let signal!: AbortSignal
  interceptFetches(client, (load, fetch) => ((signal = fetch.signal), load()))
  observe(client, { queryFn: endpoint() }).stop()
  expect(signal.aborted).toBe(false)
  await client.cancelQueries()
  expect(signal.aborted).toBe(true)
})

test('each fetch says why it ran', async () => {
  const client = createClient()
  const causes: string[] = []
  interceptFetches(client, (load, { cause }) => (causes.push(cause), load()))
  const options = { ...paging, queryKey: ['other'], queryFn: () => 1, refetchInterval: 100 }
  const { observer } = observePages(client, { ...options, queryKey })
  for (const trigger of [
    () => observer.setOptions(options),
    () => [false, true].forEach((enabled) => observer.setOptions({ ...options, enabled })),
    refocus,
    reconnect,
    () => pass(100),
    () => client.invalidateQueries(),
    () => observer.fetchNextPage(),
    () => observer.refetch(),
  ]) {
    await pass()
    await trigger()
  }
  expect(causes.join(' ')).toBe(
    'mount key enabled focus reconnect interval invalidation page manual',
  )
})
