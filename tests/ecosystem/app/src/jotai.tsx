import { eventually, stage } from './support/stage.js'
import { act } from '@testing-library/react'
import { expectTypeOf } from 'expect-type'
import { atom, createStore, useAtomValue } from 'jotai'
import {
  atomWithInfiniteQuery,
  atomWithMutation,
  atomWithMutationState,
} from 'jotai-tanstack-query'
import { atomWithQuery, atomWithSuspenseQuery, queryClientAtom } from 'jotai-tanstack-query'
import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { notesAt, pagedTitles, restApi, titlesOf, type Note, type Page } from './support/notes.js'

async function setUp(context: TestContext) {
  const { url, queryClient, ...rest } = await stage(context, restApi())
  const store = createStore()
  store.set(queryClientAtom, queryClient)
  return { api: notesAt(url), store, queryClient, ...rest }
}

test('a query follows the atom in its key', async (context) => {
  const { api, store, requests, mount } = await setUp(context)
  const id = atom(1)
  const note = atomWithQuery((get) => ({
    queryKey: ['note', get(id)],
    queryFn: () => api.get(get(id)),
  }))
  const { result } = mount(() => useAtomValue(note, { store }))
  expectTypeOf(result.current.data).toEqualTypeOf<Note | undefined>()
  assert.equal(result.current.isLoading, true)
  await eventually(() => result.current.data?.title, 'Tides')
  act(() => store.set(id, 9))
  await eventually(() => result.current.error?.message, 'No such note')
  assert.deepEqual(requests, ['GET /notes/1', 'GET /notes/9'])
})

test('a mutation invalidates a query, and shows in the mutation state', async (context) => {
  const { api, store, queryClient, mount } = await setUp(context)
  const list = atomWithQuery(() => ({ queryKey: ['notes'], queryFn: api.list }))
  const add = atomWithMutation(() => ({
    mutationFn: api.add,
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ['notes'] }),
  }))
  const statuses = atomWithMutationState(() => ({ select: (mutation) => mutation.state.status }))
  const { result } = mount(() => ({
    list: useAtomValue(list, { store }).data,
    add: useAtomValue(add, { store }),
    statuses: useAtomValue(statuses, { store }),
  }))
  expectTypeOf(result.current.add.data).toEqualTypeOf<Note | undefined>()
  await eventually(() => result.current.list?.length, 3)
  result.current.add.mutate('Seas')
  await eventually(() => titlesOf(result.current.list), ['Tides', 'Rivers', 'Lakes', 'Seas'])
  await eventually(() => [result.current.add.data?.id, result.current.statuses], [4, ['success']])
})

test('an infinite query pages by cursor', async (context) => {
  const { api, store, mount } = await setUp(context)
  const pages = atomWithInfiniteQuery(() => ({
    queryKey: ['pages'],
    queryFn: ({ pageParam }) => api.page(pageParam),
    initialPageParam: 0,
    getNextPageParam: (page: Page) => page.next,
  }))
  const { result } = mount(() => useAtomValue(pages, { store }))
  expectTypeOf(result.current.data?.pages).toEqualTypeOf<Page[] | undefined>()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers'])
  void result.current.fetchNextPage()
  await eventually(() => pagedTitles(result.current.data), ['Tides', 'Rivers', 'Lakes'])
})

test('a suspending atom resolves to its data', async (context) => {
  const { api, store } = await setUp(context)
  const note = atomWithSuspenseQuery(() => ({ queryKey: ['note', 2], queryFn: () => api.get(2) }))
  const { data } = await store.get(note)
  expectTypeOf(data).toEqualTypeOf<Note>()
  assert.equal(data.title, 'Rivers')
})
