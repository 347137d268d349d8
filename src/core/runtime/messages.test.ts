import { MutationObserver, QueryObserver, skipToken } from 'freshet-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  captureConsole,
  createClient,
  observe,
  observeMutation,
  outcomeOf,
  pass,
  queryKey,
} from '../testing/stage.js'

/** All that a call says: by throwing, by rejecting, or on the console. */
async function messageOf(call: (client: any) => unknown) {
  const written = captureConsole()
  const client = createClient()
  const outcome = outcomeOf((async () => call(client))())
  await pass()
  return `${outcome.status === 'rejected' ? outcome.value.message : ''}\n${written()}`.trim()
}

const queryFn = () => 1

test.for<[string, (client: any) => unknown]>([
  ['an observer', (client) => observe(client, { queryKey: 'notes', queryFn })],
  ['fetchQuery', (client) => client.fetchQuery({ queryKey: 'notes', queryFn })],
  ['setQueryData', (client) => client.setQueryData('notes', 1)],
  ['a filter', (client) => client.invalidateQueries({ queryKey: 'notes' })],
])('a key that is no array, given to %s, is told to be one', async ([, call]) => {
  expect(await messageOf(call)).toMatch(/array/i)
})

test.for<[string, (client: any) => unknown]>([
  ['an observer', (client) => new QueryObserver(client, queryKey as any)],
  ['fetchQuery', (client) => client.fetchQuery(queryKey, queryFn)],
  ['invalidateQueries', (client) => client.invalidateQueries(queryKey)],
  ['removeQueries', (client) => client.removeQueries('notes')],
])('the positional style, given to %s, is shown the object', async ([, call]) => {
  expect(await messageOf(call)).toMatch(/\{ queryKey/)
})

test('a bare key as a filter matches every query, as on the peer, and is told so', async () => {
  const client = createClient()
  client.setQueryData(['tags'], 1)
  const written = captureConsole()
  await client.invalidateQueries(queryKey as any)
  expect(client.getQueryState(['tags'])?.isInvalidated).toBe(true)
  expect(written()).toContain('every query')
})

test('a key that is no array still loads', async () => {
  captureConsole()
  expect(await createClient().fetchQuery({ queryKey: 'notes' as any, queryFn })).toBe(1)
})

test.for([new Blob(['a']), new ArrayBuffer(1)])('%o in a key gets advice', async (file) => {
  const message = await messageOf((client) => client.setQueryData(['upload', { file }], 1))
  expect(message).toMatch(/share an entry.*such as an id/)
})

test('a missing queryFn is named, with its key', async () => {
  const message = await messageOf((client) => client.fetchQuery({ queryKey }))
  expect(message).toContain('queryFn')
  expect(message).toContain('["notes"]')
})

test('a missing mutationFn is named', async () => {
  expect(await messageOf((client) => new MutationObserver(client, {}).mutate())).toContain(
    'mutationFn',
  )
})

test('data that is undefined fails the query, and names the key', async () => {
  const message = await messageOf((client) => client.fetchQuery({ queryKey, queryFn: () => {} }))
  expect(message).toContain('undefined')
  expect(message).toContain('["notes"]')
})

test('a refetch of a query with skipToken names it', async () => {
  expect(
    await messageOf((client) =>
      observe(client, { queryFn: skipToken, retry: false }).observer.refetch({
        throwOnError: true,
      }),
    ),
  ).toContain('skipToken')
})

test('enabled: undefined beside undefined in the key gets a warning', async () => {
  expect(
    await messageOf((client) =>
      observe(client, { queryKey: ['user', undefined], queryFn, enabled: undefined }),
    ),
  ).toContain('enabled')
})

test.for([{ queryKey: ['user', undefined] }, { queryKey: ['user', 1], enabled: undefined }])(
  '%o alone gets none',
  async (options) => {
    expect(await messageOf((client) => observe(client, { queryFn, ...options }))).toBe('')
  },
)

test('production has no warnings', async () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(
    await messageOf((client) =>
      observe(client, { queryKey: ['team', undefined], queryFn, enabled: undefined }),
    ),
  ).toBe('')
})

test('invalidates with a key in place of a list of keys is told so', async () => {
  expect(
    await messageOf((client) =>
      observeMutation(client, {
        mutationFn: async () => 1,
        invalidates: ['notes'],
      }).observer.mutate(1),
    ),
  ).toContain('invalidates')
})
