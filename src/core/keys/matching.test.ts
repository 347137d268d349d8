import * as peer from '@tanstack/query-core'
import fc from 'fast-check'
import { hashKey, matchQuery, partialMatchKey } from 'freshet-query'
import { expect, test } from 'vitest'
import { cachedKeys, createClient, endpoint, observe, queryKey } from '../testing/stage.js'

test.for<[unknown[], unknown[], boolean]>([
  [['notes', 1], [], true],
  [['notes', 1], ['notes'], true],
  [['notes'], ['notes', 1], false],
  [['notes', 1], ['notes', '1'], false],
  [['notes', { tag: 'a', page: 1 }], ['notes', { tag: 'a' }], true],
  [['notes', { tag: 'a' }], ['notes', { tag: 'a', page: 1 }], false],
  [['notes', { tag: 'a' }], ['notes', { tag: undefined }], false],
  [['notes', null], ['notes', {}], false],
  [[['post', 'byId'], { input: 1 }], [['post']], true],
  [[['post', 'byId'], { input: 1 }], [['byId']], false],
])('key %j under filter %j: %s', ([key, filter, matches]) => {
  expect(partialMatchKey(key, filter)).toBe(matches)
})

const word = fc.constantFrom<unknown>('post', 'user', 'list', 1, '1', 2, null, undefined, true)
const fields = fc.dictionary(fc.constantFrom('id', 'type', '0'), word, { maxKeys: 2 })
const plainKey = fc.array(fc.oneof(word, word, fields, fc.array(word, { maxLength: 2 })), {
  maxLength: 4,
})
const path = fc.array(word, { maxLength: 3 })
const trpcKey = fc.oneof(
  fc.tuple(path),
  fc.tuple(path, fc.record({ input: fields, type: word }, { requiredKeys: [] })),
)
const anyKey = fc.oneof(plainKey, trpcKey) as fc.Arbitrary<unknown[]>

/** In an array, `undefined` hashes as `null`, and filters agree with the hash. */
const withNulls = (part: any): any =>
  Array.isArray(part) ? part.map((item) => withNulls(item ?? null)) : part

test('matches JSON keys as the peer does', () => {
  fc.assert(
    fc.property(anyKey, anyKey, (key, filter) => {
      expect(partialMatchKey(key, filter)).toBe(
        peer.partialMatchKey(withNulls(key), withNulls(filter)),
      )
    }),
    { seed: 1, numRuns: 5000 },
  )
})

test('findAll gives what a scan with matchQuery gives, in order, as entries come and go', () => {
  const client = createClient()
  const cache = client.getQueryCache()
  const change = fc.tuple(fc.constantFrom('write', 'write', 'write', 'own hash', 'remove'), anyKey)
  const filter = fc.record(
    { queryKey: anyKey, exact: fc.boolean(), stale: fc.boolean() },
    { requiredKeys: ['queryKey'] },
  )
  const hashes = (queries: { queryHash: string }[]) => queries.map((query) => query.queryHash)
  const queryKeyHashFn = (key: readonly unknown[]) => `own ${hashKey(key)}`

  fc.assert(
    fc.property(
      fc.array(change, { maxLength: 500, size: 'max' }),
      fc.array(filter, { minLength: 15 }),
      (changes, filters) => {
        client.clear()
        for (const [kind, key] of changes) {
          if (kind === 'write') client.setQueryData(key, 1)
          else if (kind === 'own hash') cache.build(client, { queryKey: key, queryKeyHashFn })
          else client.removeQueries({ queryKey: key, exact: true })
        }
        const prefixes = changes
          .slice(0, 10)
          .flatMap(([, key]) => key.map((_, at) => ({ queryKey: key.slice(0, at + 1) })))
        for (const each of [...filters, ...prefixes]) {
          const scanned = cache.getAll().filter((query) => matchQuery(each, query))
          expect(hashes(cache.findAll(each))).toEqual(hashes(scanned))
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  )
})

test('keeps insertion order across branches of a large cache', () => {
  const client = createClient()
  const keys = Array.from({ length: 5000 }, (_, at) => [['post', `route ${at % 7}`], { input: at }])
  for (const key of keys) client.setQueryData(key, 1)
  client.removeQueries({ queryKey: keys[0] })
  client.setQueryData(keys[0]!, 1)
  expect(cachedKeys(client, { queryKey: [['post']] })).toEqual([...keys.slice(1), keys[0]])
})

test('filters by activity, staleness, fetch status and predicate', () => {
  const client = createClient()
  observe(client, { queryKey: ['loading'], queryFn: endpoint() })
  observe(client, { queryKey: ['fresh'], initialData: 1, staleTime: Infinity })
  observe(client, { queryKey: ['disabled'], enabled: false })
  client.setQueryData(['unobserved'], 2)
  const names = (filters: object) => cachedKeys(client, filters).flat()

  expect(names({ type: 'active' })).toEqual(['loading', 'fresh'])
  expect(names({ type: 'inactive' })).toEqual(['disabled', 'unobserved'])
  expect(names({ stale: true })).toEqual(['loading'])
  expect(names({ fetchStatus: 'fetching' })).toEqual(['loading'])
  expect(names({ fetchStatus: 'idle', type: 'active' })).toEqual(['fresh'])
  expect(names({ predicate: (query: any) => query.state.data === 2 })).toEqual(['unobserved'])
})

test('lists fetching and active queries in the order of their creation', () => {
  const client = createClient()
  for (const name of ['a', 'b', 'c']) client.setQueryData([name], 1)
  for (const name of ['c', 'a', 'b']) observe(client, { queryKey: [name], queryFn: endpoint() })
  expect(cachedKeys(client, { fetchStatus: 'fetching' }).flat()).toEqual(['a', 'b', 'c'])
  expect(cachedKeys(client, { type: 'active' }).flat()).toEqual(['a', 'b', 'c'])
})

test('find is exact unless told otherwise', () => {
  const client = createClient()
  client.setQueryData(['notes', 1], 'one')
  const cache = client.getQueryCache()
  expect(cache.find({ queryKey })).toBeUndefined()
  expect(cache.find({ queryKey, exact: false })?.state.data).toBe('one')
})

test('a large cache gives the right matches while its index is still being built', () => {
  const client = createClient()
  const cache = client.getQueryCache()
  for (let id = 0; id < 6000; id++) client.setQueryData(['note', id % 100, id], id)
  for (let round = 0; round < 8; round++) {
    const filters = { queryKey: ['note', 7] }
    const expected = cache.getAll().filter((query) => matchQuery(filters, query))
    expect(cache.findAll(filters).map(({ queryHash }) => queryHash)).toEqual(
      expected.map(({ queryHash }) => queryHash),
    )
    for (const query of [expected[0], expected.at(-2)]) cache.remove(query)
    client.setQueryData(['note', 7, `new ${round}`], round)
  }
})
