import { skipToken } from 'freshet-query'
import { expect, test } from 'vitest'
import { createClient, queryKey } from '../testing/stage.js'

test("a call's options beat the defaults of its key, which beat the client's", () => {
  const client = createClient({
    defaultOptions: { queries: { staleTime: 1, gcTime: 1, retry: 1, retryDelay: 1 } },
  })
  client.setQueryDefaults(['notes'], { gcTime: 2, retry: 2, retryDelay: 2 })
  client.setQueryDefaults(['notes', 1], { retry: 3, retryDelay: 3 })
  expect(client.defaultQueryOptions({ queryKey: ['notes', 1], retryDelay: 4 })).toMatchObject({
    staleTime: 1,
    gcTime: 2,
    retry: 3,
    retryDelay: 4,
    queryHash: '["notes",1]',
  })
  expect(client.getQueryDefaults(['tags'])).toEqual({})
})

test('setting the defaults of a key again replaces them', () => {
  const client = createClient()
  client.setQueryDefaults(queryKey, { gcTime: 1 })
  client.setQueryDefaults(queryKey, { retry: 1 })
  expect(client.getQueryDefaults(queryKey)).toEqual({ retry: 1 })
})

test('a default query function serves every key', async () => {
  const client = createClient()
  const defaults = { queries: { queryFn: ({ queryKey }: any) => queryKey.join('/') } }
  client.setDefaultOptions(defaults)
  expect(client.getDefaultOptions()).toBe(defaults)
  expect(await client.fetchQuery({ queryKey: ['notes', 1] })).toBe('notes/1')
})

test('defaulted options are a writable copy, and are not defaulted twice', () => {
  const client = createClient()
  const defaulted = client.defaultQueryOptions(Object.freeze({ queryKey }))
  defaulted._optimisticResults = 'optimistic'
  expect(defaulted._defaulted).toBe(true)
  expect(client.defaultQueryOptions(defaulted)).toBe(defaulted)
})

test.for<[object, object]>([
  [{}, { refetchOnReconnect: true, throwOnError: false }],
  [{ networkMode: 'always' }, { refetchOnReconnect: false }],
  [{ suspense: true }, { throwOnError: true }],
  [{ persister: () => 1 }, { networkMode: 'offlineFirst' }],
  [{ queryFn: skipToken }, { enabled: false }],
])('%o implies %o', ([given, implied]) => {
  expect(createClient().defaultQueryOptions({ queryKey, ...given })).toMatchObject(implied)
})

test('mutation defaults layer in the same way, and need no key', () => {
  const client = createClient({ defaultOptions: { mutations: { gcTime: 1, retry: 1 } } })
  client.setMutationDefaults(['notes'], { retry: 2 })
  expect(client.defaultMutationOptions({ mutationKey: ['notes', 'add'] })).toMatchObject({
    gcTime: 1,
    retry: 2,
  })
  expect(client.defaultMutationOptions(client.getMutationDefaults(['notes']))).toMatchObject({
    gcTime: 1,
    retry: 2,
  })
  expect(client.defaultMutationOptions()).toMatchObject({ retry: 1 })
})
