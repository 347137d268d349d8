import fc from 'fast-check'
import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  resetSession,
  syncEntities,
} from 'freshet-query'
import { describe, expect, it, vi } from 'vitest'
import { answeredByHand, deferred } from '../testing/deferred.js'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

function setUp(cached = {}) {
  const client = new QueryClient()
  for (const [name, data] of Object.entries(cached)) client.setQueryData([name], data)
  const identify = vi.fn((object) => object.id)
  const entities = syncEntities(client, { identify })
  /** Each starts a request, and returns the function that answers it. */
  const requestBy = (send) => (name) => {
    const reply = deferred()
    void send(name, () => reply.promise)
    return (data) => (reply.resolve(data), pass())
  }
  return {
    client,
    entities,
    identify,
    data: (name) => client.getQueryData([name]),
    fetch: requestBy((name, queryFn) => client.prefetchQuery({ queryKey: [name], queryFn })),
    mutate: requestBy((_, mutationFn) => new MutationObserver(client, { mutationFn }).mutate()),
  }
}

const note = (title, more) => ({ id: 'note', title, ...more })

describe('news', () => {
  it.each(['fetch', 'mutate'])('reaches every holder from a %s, at any depth', async (kind) => {
    const other = { id: 'other', title: 'Other' }
    const test = setUp({ list: [note('old'), other], deep: { pinned: [{ it: note('old') }] } })
    await test[kind]('detail')({ result: note('new', { body: 'Text' }) })
    expect(test.data('list')).toEqual([note('new'), other])
    expect(test.data('list')[1]).toBe(other)
    expect(test.data('deep')).toEqual({ pinned: [{ it: note('new') }] })
    expect(test.entities.get('note')).toEqual(note('new', { body: 'Text' }))
  })

  it('reaches holders from setQueryData and from update', () => {
    const { client, entities, data } = setUp({ list: [note('old')], detail: note('old') })
    client.setQueryData(['detail'], note('written'))
    expect(data('list')).toEqual([note('written')])
    entities.update('note', { title: 'updated', unknown: 1 })
    expect([data('list'), data('detail')]).toEqual([[note('updated')], note('updated')])
  })

  it("tells a holder's observers once, and leaves its freshness alone", async () => {
    const { client, fetch } = setUp({ list: [note('old'), { id: 'b', title: 'old' }] })
    await client.invalidateQueries()
    const { data: _, ...before } = client.getQueryState(['list'])
    const listener = vi.fn()
    new QueryObserver(client, { queryKey: ['list'], enabled: false }).subscribe(listener)
    await pass(1000)
    await fetch('detail')([note('new'), { id: 'b', title: 'new' }])
    expect(listener).toHaveBeenCalledTimes(1)
    expect(client.getQueryState(['list'])).toMatchObject(before)
  })

  it('keeps the shape of nested objects, and follows a changed reference', async () => {
    const fields = { place: { city: 'A', zip: 1 }, team: { id: 'docs', name: 'Docs', size: 3 } }
    const { fetch, data, entities } = setUp({ list: [note('old', fields)] })
    await fetch('one')(note('old', { place: { city: 'B', x: 0 }, team: { id: 'docs', name: 'D' } }))
    expect(data('list')[0].place).toEqual({ city: 'B', zip: 1 })
    expect(data('list')[0].team).toEqual({ id: 'docs', name: 'D', size: 3 })
    await fetch('two')(note('old', { team: { id: 'ops', name: 'Ops', size: 1 } }))
    entities.update('ops', { name: 'Operations' })
    expect(data('list')[0].team).toEqual({ id: 'ops', name: 'Operations', size: 1 })
    expect(entities.get('note').team.name).toBe('Operations')
  })

  it('follows entities that move inside another', async () => {
    const [a, b] = [
      { id: 'a', n: 1, own: 1 },
      { id: 'b', n: 1, own: 2 },
    ]
    const { fetch, data, entities } = setUp({ folder: { id: 'folder', notes: [a, b] } })
    await fetch('other')({
      id: 'folder',
      notes: [
        { id: 'b', n: 2 },
        { id: 'a', n: 1 },
      ],
    })
    entities.update('a', { n: 3 })
    expect(data('folder').notes).toEqual([
      { ...b, n: 2 },
      { ...a, n: 3 },
    ])
  })

  it('keeps a field named __proto__ a field', () => {
    const withProto = (text) => JSON.parse(`{ "id": "note", "__proto__": ${text} }`)
    const { entities, data } = setUp({ has: withProto('1'), lacks: { id: 'note' } })
    entities.update('note', withProto('{ "admin": true }'))
    expect(JSON.stringify(data('has'))).toBe('{"id":"note","__proto__":{"admin":true}}')
    expect([data('has').admin, data('lacks').admin]).toEqual([undefined, undefined])
  })
})

describe('a narrower reply', () => {
  const ada = { id: 'ada', name: 'Ada', home: { city: 'A', zip: 1 } }
  const bo = { id: 'bo', name: 'Bo', home: { city: 'B', zip: 2 } }
  const tea = { sku: 'tea', count: 1, label: 'Tea' }
  const jam = { sku: 'jam', count: 1, label: 'Jam' }

  async function narrowing(held, next) {
    const test = setUp({ people: [ada, bo], detail: note('old', { held }) })
    await test.fetch('summary')(note('new', { held: next }))
    expect(test.data('detail').title).toBe('new')
    return [test.data('detail').held, test.client.getQueryState(['detail']).isInvalidated]
  }

  it.each([
    ['items', [tea, jam], [{ sku: 'jam', count: 2 }], [{ ...jam, count: 2 }]],
    ['nameless items', [tea, jam], [{ count: 1 }, { count: 1 }], [tea, jam]],
    ['lists in lists', [[tea]], [[{ sku: 'tea' }]], [[tea]]],
    ['a whole new item', [tea], [{ sku: 'tea' }, jam], [tea, jam]],
    ['an entity without its id', ada, { name: 'Ada' }, ada],
    ['an entity as a bare id', ada, 'ada', ada],
    ['entities without their ids', [ada, bo], [{ name: 'Bo' }], [bo]],
    ['another entity', ada, { id: 'bo' }, bo],
    ['one more entity', [ada], [{ id: 'bo' }, { id: 'ada' }], [bo, ada]],
    ['no entity', ada, null, null],
  ])('of %s takes no field away', async (_, held, next, expected) => {
    expect(await narrowing(held, next)).toEqual([expected, false])
  })

  it.each([
    ['an unknown entity', ada, { id: 'cy' }],
    ['one more unknown entity', [ada], [{ id: 'ada' }, { id: 'cy' }]],
    ['what may be another entity', ada, { name: 'Cy' }],
    ['another bare id', [ada], ['cy']],
    ['a new item', [tea], [{ sku: 'jam', count: 1 }]],
  ])('of %s leaves the old value, and has the holder refetched', async (_, held, next) => {
    expect(await narrowing(held, next)).toEqual([held, true])
  })

  it('makes no loop of two routes that keep disagreeing', async () => {
    const { client } = setUp()
    const routes = [
      { id: 'ada', name: 'Ada' },
      { id: 'bo', age: 3 },
    ].map((owner) => {
      const queryFn = vi.fn(async () => note('old', { owner }))
      new QueryObserver(client, { queryKey: [owner.id], queryFn }).subscribe(() => {})
      return queryFn
    })
    await pass(1000)
    expect(routes.map(({ mock }) => mock.calls.length)).toEqual([2, 1])
  })
})

describe('a log-out', () => {
  it("keeps the late reply of one user's write from the next", async () => {
    const { client, mutate, data } = setUp({ list: [note('first')] })
    const answer = mutate()
    await pass()
    client.clear()
    client.setQueryData(['list'], [note('second')], { updatedAt: 1 })
    await answer(note('private', { secret: 1 }))
    expect(data('list')).toEqual([note('second')])
  })

  it('forgets what was learnt, and goes on with the queries that are kept', async () => {
    const { client, entities, data } = setUp({ kept: note('a'), own: note('a', { secret: 1 }) })
    await resetSession(client, { keep: { queryKey: ['kept'] } })
    entities.update('note', { title: 'b' })
    expect([entities.get('note'), data('kept')]).toEqual([note('b'), note('b')])
  })
})

describe('order', () => {
  it('never shows the values of a reply to an older request', async () => {
    const { client, fetch, data } = setUp()
    const [older, newer] = [fetch('list'), fetch('detail')]
    const titles = new Set()
    new QueryObserver(client, { queryKey: ['list'], enabled: false }).subscribe((result) =>
      titles.add(result.data?.[0].title),
    )
    await newer(note('new'))
    await older([note('old', { pinned: true })])
    expect(data('list')).toEqual([note('new', { pinned: true })])
    expect(titles.has('old')).toBe(false)
  })

  it('corrects a late reply even if nothing held the entity meanwhile', async () => {
    const { fetch, mutate, data } = setUp()
    const older = fetch('list')
    await mutate()(note('new'))
    await older([note('old')])
    expect(data('list')).toEqual([note('new')])
  })

  it('does not let a write that leaves an entity alone overrule a reply on its way', async () => {
    const { client, fetch, data } = setUp({ list: [note('old')] })
    const answer = fetch('detail')
    client.setQueryData(['list'], (list) => [{ id: 'other' }, ...list])
    await answer(note('new'))
    expect(data('list')[1].title).toBe('new')
  })

  it('takes only the new page of an infinite query for news', async () => {
    const { client, fetch } = setUp({ feed: { pages: [note('old')], pageParams: [0] } })
    const queryFn = answeredByHand()
    const paging = { queryFn, initialPageParam: 0, getNextPageParam: () => 1 }
    const feed = new InfiniteQueryObserver(client, { queryKey: ['feed'], ...paging })
    const answer = fetch('detail')
    void feed.fetchNextPage()
    queryFn.calls[0].resolve({ id: 'other' })
    await pass()
    await answer(note('new'))
    expect(client.getQueryData(['feed']).pages[0].title).toBe('new')
  })

  it('takes hydrated data for as old as it says, and initialData for older than all', async () => {
    const snapshotOf = (name) => dehydrate(setUp({ [name]: note(name) }).client)
    const stored = snapshotOf('stored')
    await pass(1000)
    const { client, data } = setUp({ list: [note('cached')] })
    hydrate(client, stored)
    new QueryObserver(client, { queryKey: ['seeded'], initialData: note('stand-in') }).destroy()
    expect([data('stored').title, data('seeded').title]).toEqual(['cached', 'cached'])
    await pass(1000)
    hydrate(client, snapshotOf('streamed'))
    expect(data('list')[0].title).toBe('streamed')
  })

  it('ends with the newest value of each field everywhere, in any order of replies', async () => {
    const request = fc.record({
      kind: fc.constantFrom('fetch', 'mutate'),
      names: fc.subarray(['a', 'b']),
      value: fc.nat(2),
      turn: fc.nat(),
    })
    const property = fc.asyncProperty(fc.array(request, { maxLength: 8 }), async (requests) => {
      const test = setUp({ held: { id: 'note', a: -1, b: -1 } })
      const newest = { a: -1, b: -1 }
      const open = requests.map(({ kind, names, value, turn }, index) => {
        const fields = Object.fromEntries(names.map((name) => [name, value]))
        Object.assign(newest, fields)
        return { turn, answer: test[kind](`query ${index}`), reply: { id: 'note', ...fields } }
      })
      for (const { answer, reply } of open.sort((a, b) => a.turn - b.turn)) await answer(reply)
      for (const [, data] of test.client.getQueriesData({})) {
        expect({ id: 'note', ...newest }).toMatchObject(data)
      }
    })
    await fc.assert(property, { seed: 5, numRuns: 200 })
  })
})

describe('upkeep', () => {
  it('looks at the holders only, and not through their data', () => {
    const rows = Array.from({ length: 1000 }, (_, index) => ({ id: `row ${index}`, n: 0 }))
    const { entities, identify, data } = setUp({ ...rows, rows })
    identify.mockClear()
    entities.update('row 5', { n: 1 })
    expect([data('5').n, data('rows')[5].n]).toEqual([1, 1])
    expect(identify.mock.calls.length).toBeLessThan(5)
  })

  it('forgets an entity with its last holder', () => {
    const { client, entities } = setUp({ list: [note('old', { secret: 1 })], one: note('old') })
    client.removeQueries({ queryKey: ['one'] })
    expect(entities.get('note')).toBeDefined()
    client.setQueryData(['list'], [])
    expect(entities.get('note')).toBeUndefined()
    client.setQueryData(['one'], note('new'))
    expect(entities.get('note')).toEqual(note('new'))
  })

  it('does nothing after stop', async () => {
    const { entities, fetch, data } = setUp({ list: [note('old')] })
    entities.stop()
    await fetch('detail')(note('new'))
    entities.update('note', { title: 'new' })
    expect([data('list'), entities.get('note')]).toEqual([[note('old')], undefined])
  })

  it('passes over cyclic data', async () => {
    const folder = note('old', { files: [] })
    folder.files.push({ folder }, { folder })
    const { fetch, data } = setUp({ folder })
    await fetch('detail')(note('new'))
    expect(data('folder')).toBe(folder)
  })

  it('reports an `identify` that throws, and the query still succeeds', async () => {
    const reports = gatherReports()
    const { fetch, identify, data } = setUp()
    identify.mockImplementation((object) => object.type.name)
    await fetch('detail')(note('new'))
    expect([data('detail'), reports.length]).toEqual([note('new'), 1])
  })

  it('refuses bad input at once', () => {
    expect(() => syncEntities(new QueryClient(), {})).toThrow('`identify` must be a function')
    expect(() => setUp().entities.update(5, {})).toThrow('`id` must be a string')
    expect(() => setUp().entities.update('a', String)).toThrow('`fields` must be a plain object')
  })
})
