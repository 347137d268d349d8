import { useQueries, useQuery } from 'freshet-query/vue'
import { persistQueryClient } from 'freshet-query/vue/persist'
import { expect, test, vi } from 'vitest'
import { echoKey, keysAskedOf, pass, useFakeTime } from '../../common/testing/fake-time.js'
import { slowPersister, spyOnReports } from '../../common/testing/slow-persister.js'
import { mount } from '../testing/mount.js'

useFakeTime()

function mountWith(persister, options = {}) {
  const queryFn = echoKey()
  const onSuccess = vi.fn()
  const query = (name) => ({ queryKey: [name], queryFn, staleTime: Infinity, ...options })
  const mounted = mount(
    () => ({ one: useQuery(query('a')), list: useQueries({ queries: [query('a'), query('b')] }) }),
    {
      render: ({ one, list }) => [one.data.value, ...list.value.map(({ data }) => data)].join(),
      clientPersister: (queryClient) => persistQueryClient({ queryClient, persister }),
      clientPersisterOnSuccess: onSuccess,
    },
  )
  return { ...mounted, queryFn, onSuccess }
}

test('queries wait for the stored cache, and fetch only what it lacks', async () => {
  const { client, text, queryFn, onSuccess } = mountWith(slowPersister('stored'))
  await pass(5)
  expect([client.isRestoring.value, client.isFetching()]).toEqual([true, 0])
  await pass(5)
  expect([client.isRestoring.value, text()]).toEqual([false, 'stored,stored,'])
  expect(onSuccess).toHaveBeenCalledExactlyOnceWith(client)
  await pass()
  expect([text(), keysAskedOf(queryFn)]).toEqual(['stored,stored,b', [['b']]])
})

test('stale stored data shows while it is fetched again', async () => {
  const { text } = mountWith(slowPersister('stored'), { staleTime: 0 })
  await pass()
  expect(text()).toBe('stored,stored,')
  await pass()
  expect(text()).toBe('a,a,b')
})

test('`suspense` waits for the stored cache', async () => {
  const { used } = mountWith(slowPersister('stored'))
  const result = used.one.suspense()
  await pass()
  expect((await result).data).toBe('stored')
})

test('unreadable storage is reported once, and queries fetch', async () => {
  const reports = spyOnReports()
  const { text, onSuccess } = mountWith(slowPersister(new Error('corrupt')))
  await pass(20)
  expect(text()).toBe('a,a,b')
  expect(reports).toHaveBeenCalledOnce()
  expect(onSuccess).not.toHaveBeenCalled()
})

test('changes are saved until the app unmounts', async () => {
  const persister = slowPersister('stored')
  const { client, unmount } = mountWith(persister)
  await pass(20)
  client.setQueryData(['a'], 'saved')
  await pass()
  unmount()
  client.setQueryData(['a'], 'too late')
  await pass()
  expect(persister.persistClient.mock.lastCall[0].clientState.queries[0].state.data).toBe('saved')
})
