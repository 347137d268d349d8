import {
  batched,
  InfiniteQueryObserver,
  limitCache,
  limited,
  MutationObserver,
  optimistic,
  parallelPages,
  QueryClient,
  QueryObserver,
  syncEntities,
} from 'freshet-query'
import { describe, expect, it } from 'vitest'
import { answeredByHand } from './testing/deferred.js'
import { mountDraft, queryKey } from './testing/drafts.js'
import { pass, useFakeClock } from './testing/fake-clock.js'

useFakeClock()

const answer = (call, reply) => (call.resolve(reply), pass())
const refuse = (call) => (call.reject(new Error('down')), pass())

/** An optimistic mutation whose variable is its own updater. */
function editorOf(client, key = queryKey) {
  const mutationFn = answeredByHand()
  const options = optimistic({ mutationFn, apply: (updater, edit) => edit(key, updater) })
  const mutate = (updater) => new MutationObserver(client, options).mutate(updater)
  const start = (updater) => (mutate(updater).catch(() => {}), pass())
  return { mutate, start, writes: mutationFn.calls }
}

describe('a draft saved optimistically', () => {
  async function saving() {
    const client = new QueryClient()
    const { mutate, writes } = editorOf(client)
    const draft = mountDraft({ title: 'Rivers' }, { save: (value) => mutate(() => value) }, client)
    draft.type({ title: 'Lakes' })
    void draft.now().save()
    await pass()
    draft.type({ title: 'Lakes and' })
    expect(client.getQueryData(queryKey)).toEqual({ title: 'Lakes' })
    return { ...draft, writes }
  }

  it('keeps what was typed meanwhile, through the reply and the refetch', async () => {
    const { now, writes, fetches, seen } = await saving()
    await answer(writes[0], { title: 'Lakes', revision: 2 })
    await answer(fetches.at(-1), { title: 'Lakes', revision: 3 })
    expect(now().value).toEqual({ title: 'Lakes and', revision: 3 })
    expect(seen.flatMap((result) => result.conflicts)).toEqual([])
  })

  it('keeps its edits when the cache rolls back', async () => {
    const { now, writes, client } = await saving()
    await refuse(writes[0])
    expect(client.getQueryData(queryKey)).toEqual({ title: 'Rivers' })
    expect(now()).toMatchObject({ value: { title: 'Lakes and' }, conflicts: [], isModified: true })
  })
})

describe('an optimistic edit under a draft', () => {
  it('shows in the value, and goes again without touching my edits', async () => {
    const { now, type, client } = mountDraft({ title: 'Rivers', pinned: false })
    const { start, writes } = editorOf(client)
    type({ title: 'Lakes' })
    await start((book) => ({ ...book, pinned: true }))
    expect(now()).toMatchObject({ value: { pinned: true }, modifiedPaths: [['title']] })
    await refuse(writes[0])
    expect(now().value).toEqual({ title: 'Lakes', pinned: false })
  })

  it('does not take an equal edit of mine away with its rollback', async () => {
    const { now, type, client } = mountDraft({ title: 'Rivers', year: 1 })
    const { start, writes } = editorOf(client)
    type({ title: 'Lakes', year: 2 })
    const { value } = now()
    await start(() => value)
    type({ year: 3 })
    await refuse(writes[0])
    expect(now()).toMatchObject({ value: { title: 'Lakes', year: 3 }, conflicts: [] })
  })

  it('does not apply twice when the draft is saved while it is pending', async () => {
    const { now, type, client, saves } = mountDraft({ title: 'Rivers', tags: [] })
    await editorOf(client).start((book) => ({ ...book, tags: [...book.tags, 'new'] }))
    type({ title: 'Lakes' })
    void now().save()
    await pass()
    await answer(saves[0])
    expect(now()).toMatchObject({ value: { title: 'Lakes', tags: ['new'] }, isModified: false })
  })
})

describe('entities under a pending edit', () => {
  async function liking() {
    const client = new QueryClient()
    client.setQueryData(['list'], [{ id: 'note', title: 'old', likes: 5 }])
    client.setQueryData(['detail'], { id: 'note', title: 'old', likes: 5 })
    const entities = syncEntities(client, { identify: (object) => object.id })
    const { start, writes } = editorOf(client, ['list'])
    await start(([note]) => [{ ...note, likes: note.likes + 1 }])
    return { client, entities, writes, listed: () => client.getQueryData(['list'])[0] }
  }

  it('change beneath the edit, which reaches no other query and can still fail', async () => {
    const { client, entities, writes, listed } = await liking()
    entities.update('note', { title: 'new' })
    expect(listed()).toMatchObject({ title: 'new', likes: 6 })
    expect([client.getQueryData(['detail']).likes, entities.get('note').likes]).toEqual([5, 5])
    await refuse(writes[0])
    expect(listed()).toMatchObject({ title: 'new', likes: 5 })
  })

  it('do not count a write twice when a reply already holds it', async () => {
    const { client, writes, listed } = await liking()
    const liked = { id: 'note', title: 'new', likes: 6 }
    await client.fetchQuery({ queryKey: ['detail'], queryFn: () => liked })
    expect(listed()).toEqual(liked)
    await answer(writes[0], liked)
    expect(listed()).toEqual(liked)
  })

  it("take the server's word over the edit's once the write is answered", async () => {
    const { client, writes, listed } = await liking()
    await answer(writes[0], { id: 'note', likes: 9 })
    expect([listed().likes, client.getQueryData(['detail']).likes]).toEqual([9, 9])
  })
})

describe('paging under a pending edit', () => {
  it('holds the next page back until the write is answered, and does not lose it', async () => {
    const client = new QueryClient()
    const queryFn = answeredByHand()
    client.setQueryData(queryKey, { pages: [0], pageParams: [0] })
    const paging = { queryFn, initialPageParam: 0, getNextPageParam: () => 1, staleTime: Infinity }
    const observer = new InfiniteQueryObserver(client, { queryKey, ...paging })
    observer.subscribe(() => {})
    const paged = observer.fetchNextPage()
    const { start, writes } = editorOf(client)
    await start((data) => ({ ...data, pages: data.pages.map((likes) => likes + 1) }))
    await answer(queryFn.calls[0], 11)
    expect(observer.getCurrentResult()).toMatchObject({
      data: { pages: [1] },
      isFetchingNextPage: true,
    })
    await answer(writes[0])
    await answer(queryFn.calls[1], 11)
    expect((await paged).data.pages).toEqual([1, 11])
  })

  it('does not put parallel pages that may hold the write beneath its edit', async () => {
    const client = new QueryClient()
    const fetchPage = answeredByHand()
    const queryFn = parallelPages({ fetchPage, isLast: (_, page) => page === 2, concurrency: 3 })
    new QueryObserver(client, { queryKey, queryFn }).subscribe(() => {})
    await answer(fetchPage.calls[0], 0)
    await editorOf(client).start((data) => ({ ...data, pages: data.pages.map((n) => n + 1) }))
    await answer(fetchPage.calls[1], 11)
    expect(client.getQueryData(queryKey).pages).toEqual([1])
  })
})

it('batches under a limit', async () => {
  const client = new QueryClient()
  const server = answeredByHand()
  const limit = limited({ concurrency: 2 })
  const load = batched({ fetchMany: limit(server), keyOf: (item) => item.id, maxSize: 2 })
  for (let id = 0; id < 8; id++) {
    void client.prefetchQuery({ queryKey: [id], queryFn: ({ signal }) => load(id, signal) })
  }
  await pass()
  expect(server.calls).toHaveLength(2)
  await client.cancelQueries({ predicate: ({ queryKey: [id] }) => id === 4 || id === 5 })
  await answer(server.calls[0], [{ id: 0 }, { id: 1 }])
  expect(server.calls.map(({ args }) => args[0].join(''))).toEqual(['01', '23', '67'])
  expect(client.getQueryData([1])).toEqual({ id: 1 })
})

it('drops an evicted query from the entity index', () => {
  const client = new QueryClient()
  limitCache(client, { maxQueries: 1 })
  const entities = syncEntities(client, { identify: (object) => object.id })
  for (const id of 'ab') client.setQueryData([id], { id })
  expect([entities.get('a'), entities.get('b')]).toEqual([undefined, { id: 'b' }])
})
