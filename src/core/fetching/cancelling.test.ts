import { CancelledError, isCancelledError } from 'freshet-query'
import { expect, test } from 'vitest'
import {
  createClient,
  endpoint,
  failure,
  minutes,
  observe,
  outcomeOf,
  pass,
  queryKey,
} from '../testing/stage.js'

test('a query function gets the key, the client, meta and a signal', () => {
  const client = createClient()
  const queryFn = endpoint()
  observe(client, { queryFn, meta: { page: 'home' } })
  expect({ ...queryFn.mock.lastCall![0] }).toMatchObject({
    client,
    queryKey,
    meta: { page: 'home' },
    signal: expect.any(AbortSignal),
  })
})

test('the last observer to leave aborts a fetch that has read its signal', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const [first, second] = [observe(client, { queryFn }), observe(client, { queryFn })]
  const { signal } = queryFn.mock.lastCall![0]
  first.stop()
  expect(signal.aborted).toBe(false)
  second.stop()
  expect(signal.aborted).toBe(true)
  await queryFn.reply('late')
  expect(client.getQueryState(queryKey)).toMatchObject({
    data: undefined,
    status: 'pending',
    fetchStatus: 'idle',
  })
})

test('a fetch that has not read its signal finishes, and is cached', async () => {
  const client = createClient()
  const queryFn = endpoint()
  observe(client, { queryFn }).stop()
  await queryFn.reply('late')
  expect(client.getQueryData(queryKey)).toBe('late')
})

test('a change of key aborts the obsolete request', () => {
  const queryFn = endpoint()
  const { observer } = observe(createClient(), { queryKey: ['search', 'a'], queryFn })
  const { signal } = queryFn.mock.lastCall![0]
  observer.setOptions({ queryKey: ['search', 'ab'], queryFn })
  expect([signal.aborted, queryFn.mock.lastCall![0].signal.aborted]).toEqual([true, false])
})

test('a signal that is first read after the cancel is aborted', async () => {
  const client = createClient()
  const queryFn = endpoint()
  observe(client, { queryFn })
  await client.cancelQueries()
  expect(queryFn.mock.lastCall![0].signal.aborted).toBe(true)
})

test('cancelQueries goes back to the state before the fetch, keeping a write made since', async () => {
  const client = createClient()
  const queryFn = endpoint()
  const notes = observe(client, { queryFn, initialData: 'old' })
  client.setQueryData(queryKey, 'written')
  await client.cancelQueries()
  await queryFn.reply('late')
  expect(notes.result).toMatchObject({ data: 'written', status: 'success', fetchStatus: 'idle' })
})

test('without revert, the cancellation is the error', async () => {
  const client = createClient()
  const notes = observe(client, { queryFn: endpoint() })
  await client.cancelQueries({}, { revert: false })
  await pass()
  expect(notes.result.error).toBeInstanceOf(CancelledError)
  expect([isCancelledError(notes.result.error), isCancelledError(failure)]).toEqual([true, false])
})

test('a cancelled fetchQuery gives the old data, or rejects if there is none', async () => {
  const client = createClient()
  client.setQueryData(['old'], 1)
  const outcomes = [['old'], ['new']].map((key) =>
    outcomeOf(client.fetchQuery({ queryKey: key, queryFn: endpoint() })),
  )
  await client.cancelQueries()
  await pass()
  expect(outcomes).toEqual([
    { status: 'resolved', value: 1 },
    { status: 'rejected', value: expect.any(CancelledError) },
  ])
})

test('the caller of a fetch that is restarted gets the newer reply', async () => {
  const client = createClient()
  const queryFn = endpoint()
  client.setQueryData(queryKey, 'old')
  const fetched = outcomeOf(client.fetchQuery({ queryKey, queryFn }))
  void client.refetchQueries()
  await queryFn.reply('newer', 1)
  expect(fetched).toEqual({ status: 'resolved', value: 'newer' })
})

test('a silent cancellation says so to the caller, and is no error of the query', async () => {
  const client = createClient()
  const query = observe(client, { queryFn: endpoint() }).observer.getCurrentQuery()
  const outcome = outcomeOf(query.promise!)
  await query.cancel({ silent: true })
  await pass()
  expect(outcome).toMatchObject({ status: 'rejected', value: { silent: true } })
  expect(query.state.error).toBeNull()
})

test('a cancel during the wait for a retry ends the retries', async () => {
  const client = createClient()
  const queryFn = endpoint()
  observe(client, { queryFn })
  await queryFn.fail()
  await client.cancelQueries()
  await pass(minutes)
  expect(queryFn).toHaveBeenCalledOnce()
})

test.for<[string, (context: object) => any]>([
  ['a spread', (context) => ({ ...context })],
  ['a proxy', (context) => new Proxy(context, {})],
  ['an heir', (context) => Object.create(context)],
  [
    'a copy of the descriptors',
    (context) => Object.defineProperties({}, Object.getOwnPropertyDescriptors(context)),
  ],
])('the signal can be read through %s of the context', ([, wrap]) => {
  const queryFn = endpoint()
  const notes = observe(createClient(), { queryFn })
  const { signal } = wrap(queryFn.mock.lastCall![0])
  notes.stop()
  expect(signal.aborted).toBe(true)
})
