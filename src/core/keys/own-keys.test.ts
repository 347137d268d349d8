import * as peer from '@tanstack/query-core'
import { dehydrate, hashKey, hydrate, partialMatchKey } from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import { cachedKeys, createClient, observe } from '../testing/stage.js'

class Sku extends String {}
class Grams extends Number {}
class Service {
  #calls = 0
  call() {
    return ++this.#calls
  }
}
class Nameless {
  toString() {
    return `service ${Math.random()}`
  }
}
class Span {
  constructor(fields = {}) {
    Object.assign(this, fields)
  }
}

describe("an entry holds the caller's own key", () => {
  test('in the cache, in its events and in a snapshot', () => {
    const client = createClient()
    const key = ['secret', { of: 'Ann' }]
    const heard = vi.fn()
    client.getQueryCache().subscribe(({ query }) => heard(query.queryKey === key))
    client.setQueryData(key, 1)
    expect(heard).not.toHaveBeenCalledWith(false)
    expect(client.getQueriesData({})[0][0]).toBe(key)
    expect(dehydrate(client).queries[0].queryKey).toBe(key)
  })

  test.for<[string, () => unknown]>([
    ['a proxy', () => new Proxy({}, {})],
    ['an object with a hidden field', () => Object.defineProperty({}, 'token', { value: 1 })],
    ['an instance with private state', () => new Service()],
    ['an object that says how it hashes', () => ({ token: Math.random(), toJSON: () => 'sdk' })],
  ])('queryFn gets %s as the current caller gave it', async ([, make]) => {
    const client = createClient()
    for (const part of [make(), make()]) {
      const queryFn = ({ queryKey }) => queryKey[0] === part
      expect(await client.fetchQuery({ queryKey: [part], queryFn })).toBe(true)
    }
    expect(cachedKeys(client)).toHaveLength(1)
  })

  test('an edit that its own hash function ignores reaches queryFn', async () => {
    const account = { id: 1, token: 'old' }
    const { observer } = observe(createClient(), {
      queryKey: [account],
      queryKeyHashFn: ([{ id }]) => `${id}`,
      queryFn: ({ queryKey }) => queryKey[0].token,
      enabled: false,
    })
    account.token = 'new'
    expect((await observer.refetch()).data).toBe('new')
  })

  test('a key that was edited is stored as it was', () => {
    const client = createClient()
    const params = { page: 1 }
    client.setQueryData([params], 'first page')
    params.page = 2
    expect(dehydrate(client).queries[0].queryKey).toEqual([{ page: 1 }])
  })
})

describe('instances', () => {
  const parts = [
    new Sku('tea'),
    new Grams(5),
    new Grams(6),
    Object(true),
    new Nameless(),
    new Span(),
    new Span({ b: 1, a: 2 }),
    new Error('x'),
    new Uint8Array(2),
  ]

  test('hash as on the peer', () => {
    const many = Object.fromEntries(
      Array.from({ length: 50 }, (_, i) => [i % 3 ? `f${(i * 7) % 50}` : i, i]),
    )
    for (const part of [...parts, many, { at: { toJSON: (name) => name } }]) {
      expect(hashKey([part])).toBe(peer.hashKey([part]))
    }
  })

  test('match each other as on the peer', () => {
    for (const part of parts) {
      for (const pattern of parts) {
        expect(partialMatchKey([part], [pattern])).toBe(peer.partialMatchKey([part], [pattern]))
      }
    }
  })

  test('find what version 1 stored under another hash', () => {
    const source = createClient()
    source.setQueryData(['weight', 5], 'stored')
    const [entry] = dehydrate(source).queries
    const client = createClient()
    hydrate(client, { queries: [{ ...entry, queryHash: '["weight",("5"]' }] })
    expect(client.getQueryData(['weight', new Grams(5)])).toBe('stored')
    expect(dehydrate(client).queries.map(({ queryHash }) => queryHash)).toEqual(['["weight",5]'])
  })
})

test.for([0, 100])(
  'null and undefined in an array match each other, among %i other entries',
  (others) => {
    const client = createClient()
    for (let id = 0; id < others; id++) client.setQueryData(['folder', id], 1)
    client.setQueryData(['folder', undefined, [null]], 1)
    expect(cachedKeys(client, { queryKey: ['folder', null, [undefined]] })).toHaveLength(1)
  },
)
