import * as peer from '@tanstack/query-core'
import fc from 'fast-check'
import { replaceEqualDeep } from 'freshet-query'
import { describe, expect, test } from 'vitest'
import { createClient, queryKey } from '../testing/stage.js'

async function refetched(first: unknown, second: unknown, options?: object) {
  const client = createClient()
  await client.fetchQuery({ queryKey, queryFn: () => first, ...options })
  await client.fetchQuery({ queryKey, queryFn: () => second, ...options })
  return client.getQueryData<any>(queryKey)
}

test('an equal reply keeps the old data', async () => {
  const first = { rows: [{ id: 1 }] }
  expect(await refetched(first, structuredClone(first))).toBe(first)
})

test('only the path to a change is new, and neither side is edited', async () => {
  const first = [{ id: 1 }, { id: 2, tags: ['a'] }]
  const second = [{ id: 1 }, { id: 3, tags: ['a'] }]
  const data = await refetched(first, second)
  expect(data).toEqual(second)
  expect(data[0]).toBe(first[0])
  expect(data[1].tags).toBe(first[1]!.tags)
  expect(first[1]!.id).toBe(2)
  expect(second[0]).not.toBe(first[0])
})

test('sharing can be turned off, or replaced', async () => {
  const second = { id: 1 }
  expect(await refetched({ id: 1 }, second, { structuralSharing: false })).toBe(second)
  const structuralSharing = (old: any, next: any) => [...(old ?? []), ...next]
  expect(await refetched([1], [2], { structuralSharing })).toEqual([1, 2])
})

test.for([() => new Date(0), () => new Map(), () => new (class Note {})()])(
  'an instance is taken whole (%#)',
  (make) => {
    const next = make()
    expect(replaceEqualDeep(make(), next)).toBe(next)
  },
)

test('shares the same parts of any JSON as the peer', () => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, undefined),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('json'), { noNullPrototype: true }),
    ),
  }))
  const kept = (data: any, old: any): unknown =>
    data && typeof data === 'object'
      ? data === old || Object.keys(data).map((name) => [name, kept(data[name], old?.[name])])
      : data
  fc.assert(
    fc.property(json, json, (old, next) => {
      expect(replaceEqualDeep(old, next)).toStrictEqual(next)
      expect(kept(replaceEqualDeep(old, next), old)).toEqual(
        kept(peer.replaceEqualDeep(old, next), old),
      )
    }),
    { seed: 1, numRuns: 3000 },
  )
})

describe('any data can be shared', () => {
  /** Throws once it has been walked far too often, where a test would otherwise hang. */
  function folder(name: string) {
    let reads = 0
    const files: object[] = []
    const made = {
      name,
      get files() {
        if (++reads > 100_000) throw new Error('The cycle is walked without end')
        return files
      },
    }
    files.push({ id: 1, folder: made }, { id: 2, folder: made })
    return made
  }

  test('a folder whose two files point back at it', async () => {
    const data = await refetched(folder('old'), folder('new'))
    expect(data.name).toBe('new')
    expect(data.files[1].folder.files[0].folder.name).toBe('new')
  })

  test('data that holds one part in very many places', async () => {
    const doubled = (leaf: string) => {
      let reads = 0
      let node: any = {
        get leaf() {
          if (++reads > 100_000) throw new Error('Every path is walked')
          return leaf
        },
      }
      for (let level = 0; level < 60; level++) node = { left: node, right: node }
      return node
    }
    let node = await refetched(doubled('old'), doubled('new'))
    while (node.right) node = node.right
    expect(node.leaf).toBe('new')
  })

  test('data 100,000 levels deep', async () => {
    const chain = (leaf: string) =>
      Array.from({ length: 100_000 }).reduce((next) => ({ next }), { leaf })
    let node = await refetched(chain('old'), chain('new'))
    while (node.next) node = node.next
    expect(node.leaf).toBe('new')
  })

  test.for(['{"version":1}', '{"__proto__":{"admin":true},"version":1}'])(
    'a field named __proto__ stays a field, after %s',
    async (first) => {
      const second = '{"__proto__":{"admin":true},"version":2}'
      const data = await refetched(JSON.parse(first), JSON.parse(second))
      expect(JSON.stringify(data)).toBe(second)
      expect(data.admin).toBeUndefined()
    },
  )
})
