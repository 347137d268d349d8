import { eventually, stage } from './support/stage.js'
import { createCollection, createLiveQueryCollection, eq } from '@tanstack/db'
import { parseLoadSubsetOptions, queryCollectionOptions } from '@tanstack/query-db-collection'
import { expectTypeOf } from 'expect-type'
import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { Notes, notesAt, restApi, titlesOf } from './support/notes.js'

async function setUp(context: TestContext) {
  const server = new Notes()
  const { url, queryClient, requests } = await stage(context, restApi(server))
  const api = notesAt(url)
  const notes = createCollection(
    queryCollectionOptions({
      queryClient,
      queryKey: ['notes'],
      queryFn: api.list,
      getKey: (note) => note.id,
      onInsert: async ({ transaction, collection }) => {
        await api.add(transaction.mutations[0].modified.title)
        await collection.utils.refetch()
      },
    }),
  )
  context.after(() => notes.cleanup())
  return { server, api, notes, queryClient, requests }
}

test('a collection loads, and follows an invalidation', async (context) => {
  const { server, notes, queryClient } = await setUp(context)
  await notes.preload()
  expectTypeOf(notes.get(1)?.title).toEqualTypeOf<string | undefined>()
  assert.deepEqual(titlesOf(notes.toArray), ['Tides', 'Rivers', 'Lakes'])
  server.all = [{ id: 2, title: 'Streams' }]
  await queryClient.invalidateQueries({ queryKey: ['notes'] })
  await eventually(() => titlesOf(notes.toArray), ['Streams'])
})

test('an insert shows at once, and stays only if the server takes it', async (context) => {
  const { notes, requests } = await setUp(context)
  await notes.preload()
  const accepted = notes.insert({ id: 4, title: 'Seas' })
  assert.equal(notes.get(4)?.title, 'Seas')
  await accepted.when('settled')
  await assert.rejects(notes.insert({ id: 5, title: '' }).when('settled'), /No title/)
  assert.deepEqual(titlesOf(notes.toArray), ['Tides', 'Rivers', 'Lakes', 'Seas'])
  assert.deepEqual(requests, ['GET /notes', 'POST /notes', 'GET /notes', 'POST /notes'])
})

test('a direct write reaches the cache, and a refetch replaces it', async (context) => {
  const { notes, queryClient } = await setUp(context)
  await notes.preload()
  await notes.utils.writeUpdate({ id: 1, title: 'Waves' })
  assert.deepEqual(titlesOf(queryClient.getQueryData(['notes'])), ['Waves', 'Rivers', 'Lakes'])
  await notes.utils.refetch()
  await eventually(() => notes.get(1)?.title, 'Tides')
})

test('a live query loads only its subset, and lets go of it', async (context) => {
  const { api, queryClient, requests } = await setUp(context)
  const notes = createCollection(
    queryCollectionOptions({
      queryClient,
      queryKey: ['subset'],
      syncMode: 'on-demand',
      // The package declares this field of `meta` by augmenting the core's Register.
      queryFn: async ({ meta }) => {
        const [filter] = parseLoadSubsetOptions(meta?.loadSubsetOptions).filters
        return [await api.get(filter!.value)]
      },
      getKey: (note) => note.id,
    }),
  )
  context.after(() => notes.cleanup())
  const live = createLiveQueryCollection((query) =>
    query.from({ note: notes }).where(({ note }) => eq(note.id, 2)),
  )
  await live.preload()
  await eventually(() => titlesOf(live.toArray), ['Rivers'])
  assert.deepEqual(requests, ['GET /notes/2'])
  await live.cleanup()
  await eventually(() => queryClient.getQueryCache().findAll({ type: 'active' }).length, 0)
})
