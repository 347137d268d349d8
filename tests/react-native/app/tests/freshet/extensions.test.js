import { act, renderHook, waitFor } from '@testing-library/react-native'
import * as freshet from 'freshet-query/react'
import { serveNotes } from '../notes-server'

const { batched, fetchJson, limited, parallelPages, QueryClient } = freshet
const server = serveNotes()
const never = () => new Promise(() => {})

let client
beforeEach(() => (client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })))

describe.each([
  ['batched', (signal) => batched({ fetchMany: never, keyOf: String })(1, signal)],
  [
    'limited',
    (signal) => {
      const load = limited({ concurrency: 1 })(never)
      void load({})
      return load({ signal })
    },
  ],
  [
    'parallelPages',
    (signal) =>
      parallelPages({ fetchPage: never, isLast: () => true })({ signal, client, queryKey: ['a'] }),
  ],
])('%s rejects with an AbortError, although the signal has no reason', (_, start) => {
  test('when it is aborted meanwhile', async () => {
    const controller = new AbortController()
    const result = start(controller.signal)
    controller.abort()
    await expect(result).rejects.toMatchObject({ name: 'AbortError' })
  })

  test('when it was aborted before', async () => {
    const controller = new AbortController()
    controller.abort()
    await expect(start(controller.signal)).rejects.toMatchObject({ name: 'AbortError' })
  })
})

test('a refetch keeps the parts of the data that did not change', async () => {
  const fetch = (data) => client.fetchQuery({ queryKey: ['note'], queryFn: () => data })
  const { tags } = await fetch({ title: 'Heron', tags: ['birds'] })
  await fetch({ tags: ['birds'], title: 'Egret' })
  expect(client.getQueryData(['note']).tags).toBe(tags)
})

test('an infinite query loads its next page', async () => {
  const options = {
    queryKey: ['pages'],
    queryFn: ({ pageParam }) => pageParam,
    initialPageParam: 1,
    getNextPageParam: (last) => last + 1,
  }
  const { result } = renderHook(() => freshet.useInfiniteQuery(options, client))
  await waitFor(() => expect(result.current.data?.pages).toEqual([1]))
  await act(() => result.current.fetchNextPage())
  await waitFor(() => expect(result.current.data.pages).toEqual([1, 2]))
})

test('an optimistic edit shows until the server has it', async () => {
  const queryKey = ['notes']
  await client.fetchQuery({ queryKey, queryFn: ({ signal }) => fetchJson(server.url, { signal }) })
  const options = freshet.optimistic({
    mutationFn: (body) => fetchJson(server.url, { method: 'POST', body }),
    apply: (title, edit) => edit(queryKey, (titles) => [...titles, title]),
  })
  const saved = new freshet.MutationObserver(client, options).mutate('Egret')
  await waitFor(() => expect(client.getQueryData(queryKey)).toEqual(['Heron', 'Egret']))
  expect(await saved).toEqual(['Heron', 'Egret'])
})

test('an entity changes in every query that holds it', async () => {
  freshet.syncEntities(client, { identify: ({ id }) => id })
  client.setQueryData(['list'], [{ id: 'n1', title: 'Heron' }])
  await client.fetchQuery({ queryKey: ['one'], queryFn: () => ({ id: 'n1', title: 'Egret' }) })
  expect(client.getQueryData(['list'])).toEqual([{ id: 'n1', title: 'Egret' }])
})

test('a stored draft comes back, merged with what the server has changed', async () => {
  const items = new Map()
  const storage = {
    getItem: (name) => items.get(name) ?? null,
    setItem: (name, text) => items.set(name, text),
    removeItem: (name) => items.delete(name),
  }
  const options = { queryKey: ['note'], queryFn: never, storage }
  const mount = () => renderHook(() => freshet.useDraft(options, client))

  client.setQueryData(['note'], { title: 'Heron', tags: [] })
  const first = mount()
  act(() => first.result.current.update((note) => ({ ...note, title: 'Egret' })))
  first.unmount()
  client.setQueryData(['note'], { title: 'Heron', tags: ['birds'] })
  expect(mount().result.current.value).toEqual({ title: 'Egret', tags: ['birds'] })
})

test('sharing across tabs leaves a lone client working', async () => {
  const stop = freshet.shareAcrossTabs(client, { name: 'notes' })
  const queryFn = () => fetchJson(server.url)
  expect(await client.fetchQuery({ queryKey: ['notes'], queryFn })).toEqual(['Heron'])
  stop()
})
