import { describe, expect, test, vi } from 'vitest'
import {
  cachedKeys,
  createClient,
  endpoint,
  observe,
  observeMutation,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

const [may6, may7] = [new Date('2026-05-06'), new Date('2026-05-07')]

describe('keys mean what they say', () => {
  test.for<[string, () => unknown, () => unknown]>([
    ['dates', () => new Date(may6), () => new Date(may7)],
    ['dates in an object', () => ({ day: new Date(may6) }), () => ({ day: new Date(may7) })],
    ['sets', () => new Set([1]), () => new Set([2])],
    ['a set and a larger one', () => new Set([1]), () => new Set([1, 2])],
    ['maps', () => new Map([['a', 1]]), () => new Map([['a', 2]])],
    ['maps in an array', () => [new Map([[1, 1]])], () => [new Map([[2, 1]])]],
    ['a set and an array', () => new Set([1]), () => [1]],
    ['an empty set and an empty map', () => new Set(), () => new Map()],
    ['bigints', () => 1n, () => 2n],
    ['a bigint and its number', () => 1n, () => 1],
    ['a bigint and its text', () => 1n, () => '1'],
    ['URLs', () => new URL('https://example.com/a'), () => new URL('https://example.com/b')],
  ])('%s are told apart by reads and by filters', ([, one, other]) => {
    const client = createClient()
    client.setQueryData(['agenda', one()], 'one')
    client.setQueryData(['agenda', other()], 'other')
    expect(client.getQueryData(['agenda', one()])).toBe('one')

    client.removeQueries({ queryKey: ['agenda', one()] })
    expect(client.getQueriesData({}).map(([, data]) => data)).toEqual(['other'])
  })

  test('defaults for one date do not reach another', () => {
    const client = createClient()
    client.setQueryDefaults(['agenda', may6], { staleTime: 5 })
    expect(client.getQueryDefaults(['agenda', may7])).toEqual({})
  })

  test('a mutation filter tells dates apart', () => {
    const client = createClient()
    observeMutation(client, { mutationKey: ['book', may7], mutationFn: endpoint() }).mutate()
    expect(client.isMutating({ mutationKey: ['book', may6] })).toBe(0)
  })

  test('a cyclic key gets an error that says so', () => {
    const client = createClient()
    const filter: any = { tags: [] }
    filter.tags.push(filter)
    expect(() => client.setQueryData(['notes', filter], 1)).toThrow(/cycl|circular|itself/i)
    expect(cachedKeys(client)).toEqual([])
  })

  test('setQueriesData writes the entry that has its own hash function, and makes no other', async () => {
    const client = createClient()
    await client.fetchQuery({ queryKey, queryFn: () => 'old', queryKeyHashFn: () => 'own' })
    client.setQueriesData({ queryKey }, 'new')
    expect(
      client
        .getQueryCache()
        .getAll()
        .map((query) => [query.queryHash, query.state.data]),
    ).toEqual([['own', 'new']])
  })

  describe('when a key is edited after use', () => {
    const queryFn = ({ queryKey: [, { page }] }: any) => `page ${page}`

    test('a refetch loads what the entry was made for', async () => {
      const client = createClient()
      const params = { page: 1 }
      await client.fetchQuery({ queryKey: ['notes', params], queryFn })
      params.page = 2
      await client.refetchQueries()
      expect(client.getQueryData(['notes', { page: 1 }])).toBe('page 1')
    })

    test("an observer's refetch never puts the new key's data in the old entry", async () => {
      const client = createClient()
      const params = { page: 1 }
      const { observer } = observe(client, { queryKey: ['notes', params], queryFn })
      await pass()
      params.page = 2
      await observer.refetch()
      expect(client.getQueryData(['notes', { page: 1 }])).toBe('page 1')
    })

    test('a retry loads what the first attempt did', async () => {
      const client = createClient()
      const params = { page: 1 }
      const flaky = vi.fn(queryFn).mockImplementationOnce(throwFailure)
      observe(client, { queryKey: ['notes', params], queryFn: flaky })
      params.page = 2
      await pass(1000)
      expect(client.getQueryData(['notes', { page: 1 }])).toBe('page 1')
    })

    test('filters find the entry under the key that it was made for', () => {
      const client = createClient()
      const key = ['notes', 1]
      client.setQueryData(key, 'one')
      key[1] = 2
      client.setQueryData(key, 'two')
      client.removeQueries({ queryKey: ['notes', 2] })
      expect(client.getQueriesData({ queryKey: ['notes', 1] })).toEqual([[['notes', 1], 'one']])
    })

    test('a URL in it still loads what the entry was made for', async () => {
      const client = createClient()
      const url = new URL('https://example.com/notes?page=1')
      await client.fetchQuery({ queryKey: [url], queryFn: ({ queryKey: [url] }) => url!.search })
      url.searchParams.set('page', '2')
      await client.refetchQueries()
      expect(client.getQueriesData({}).map(([, data]) => data)).toEqual(['?page=1'])
    })

    test('filters find the entry under the date that it was made for', () => {
      const client = createClient()
      const day = new Date(may6)
      client.setQueryData(['agenda', day], 'sixth')
      day.setTime(+may7)
      expect(client.getQueriesData({ queryKey: ['agenda', may7] })).toEqual([])
    })
  })
})
