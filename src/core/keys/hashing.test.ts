import * as peer from '@tanstack/query-core'
import fc from 'fast-check'
import { hashKey } from 'freshet-query'
import { expect, test } from 'vitest'
import { createClient, observe } from '../testing/stage.js'

const name = fc.oneof(
  fc.constantFrom('a', 'B', '2', '10', '-1', '01', '', 'é', 'constructor', 'toJSON', '4294967295'),
  fc.string({ unit: 'binary', maxLength: 3 }),
)
const { part } = fc.letrec((tie) => ({
  part: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('\ud800', '"', '\\', '\n', '\u2028'),
      fc.double(),
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(null, undefined, -0),
      fc.date(),
    ),
    fc.array(tie('part'), { maxLength: 4 }),
    fc.dictionary(name, tie('part'), { maxKeys: 4 }),
  ),
}))
const anyKey = fc.array(part, { maxLength: 4 })

test("hashes any JSON key to the peer's bytes", () => {
  fc.assert(
    fc.property(anyKey, (key) => void expect(hashKey(key)).toBe(peer.hashKey(key))),
    { seed: 1, numRuns: 2000 },
  )
})

test('two keys share an entry exactly when their hashes are equal', () => {
  const alike = fc.constantFrom<unknown>(
    1,
    '1',
    0,
    -0,
    null,
    undefined,
    NaN,
    'null',
    true,
    'true',
    '',
    new Date(0),
    new Date(0).toISOString(),
    [],
    {},
    '{}',
    { a: undefined },
    { a: null },
    { a: 1, b: 2 },
    { b: 2, a: 1 },
    [1],
    ['1'],
    [undefined],
    [null],
    { 0: 1 },
    () => {},
  )
  const client = createClient()
  fc.assert(
    fc.property(
      fc.array(fc.array(alike, { maxLength: 2 }), { maxLength: 40, size: 'max' }),
      (keys) => {
        client.clear()
        const model = new Map(keys.map((key, at) => [peer.hashKey(key), at]))
        keys.forEach((key, at) => client.setQueryData(key, at))
        expect(keys.map((key) => client.getQueryData(key))).toEqual(
          keys.map((key) => model.get(peer.hashKey(key))),
        )
        expect(
          client
            .getQueryCache()
            .getAll()
            .map((query) => query.queryHash),
        ).toEqual([...model.keys()])
      },
    ),
    { seed: 1, numRuns: 200 },
  )
})

class Range {
  to = 2
  from = 1
}

test.for<[string, unknown[], string]>([
  [
    'sorts fields, integer names first',
    [{ b: 1, a: undefined, 10: 1, 2: 1, B: 2 }],
    '[{"2":1,"10":1,"B":2,"b":1}]',
  ],
  [
    'sorts objects without a prototype',
    [Object.assign(Object.create(null), { b: 1, a: 2 })],
    '[{"a":2,"b":1}]',
  ],
  ["keeps the order of an instance's fields", [new Range()], '[{"to":2,"from":1}]'],
  ['writes null for what an array cannot hold', [undefined, () => {}, NaN], '[null,null,null]'],
  ['writes a date as ISO text', [new Date(0)], '["1970-01-01T00:00:00.000Z"]'],
  [
    'follows toJSON, and sorts what it gives',
    [{ toJSON: () => ({ b: 1, a: 2 }) }],
    '[{"a":2,"b":1}]',
  ],
  ['writes a URL as its text', [new URL('https://example.com/a')], '["https://example.com/a"]'],
])('%s', ([, key, hash]) => {
  expect(hashKey(key)).toBe(hash)
})

test('finds an entry by its hash', () => {
  const client = createClient()
  client.setQueryData(['note', { b: 1, a: 2 }], 'text')
  expect(client.getQueryCache().get('["note",{"a":2,"b":1}]')?.state.data).toBe('text')
})

test("uses the client's own hash function to write, read and filter", () => {
  const queryKeyHashFn = (key: readonly unknown[]) => key.join('/').toLowerCase()
  const client = createClient({ defaultOptions: { queries: { queryKeyHashFn } } })
  client.setQueryData(['Note', 1n], 'text')
  expect(client.getQueryData(['note', 1])).toBe('text')
  expect(client.getQueryCache().find({ queryKey: ['NOTE', '1'] })?.queryHash).toBe('note/1')
})

test('never applies the default hash to a key with a function of its own', async () => {
  const client = createClient()
  const cyclic: any = { id: 7 }
  cyclic.self = cyclic
  const queryKeyHashFn = ([, { id }]: any) => `balance ${id}`
  const { result } = observe(client, {
    queryKey: ['balance', cyclic],
    queryKeyHashFn,
    initialData: 5,
    enabled: false,
  })
  expect(result.data).toBe(5)
  await client.invalidateQueries({ queryKey: ['balance'] })
  expect(client.getQueryCache().get('balance 7')?.state.isInvalidated).toBe(true)
})
