import { createQueries, createQuery, useIsRestoring } from 'freshet-query/svelte'
import { PersistQueryClientProvider } from 'freshet-query/svelte/persist'
import { expect, test, vi } from 'vitest'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../../common/testing/fake-time.js'
import { slowPersister, spyOnReports } from '../../common/testing/slow-persister.js'
import { mount, newClient } from '../testing/mount.svelte.js'

useFakeTime()

function mountWith(persister, props = {}) {
  const queryFn = echoKey()
  const query = (name) => ({ queryKey: [name], queryFn, staleTime: Infinity })
  const mounted = mount(
    () => ({
      isRestoring: useIsRestoring(),
      one: createQuery(() => query('a')),
      list: createQueries(() => ({ queries: [query('b')] })),
    }),
    {
      render: ({ isRestoring, one, list }) =>
        isRestoring.current ? 'restoring' : `${one.data},${list[0].data}`,
      Provider: PersistQueryClientProvider,
      persistOptions: { persister },
      ...props,
    },
  )
  return { ...mounted, queryFn }
}

test('queries wait for the stored cache, and fetch only what it lacks', async () => {
  const { used, text, queryFn } = mountWith(slowPersister('stored'))
  await pass(5)
  expect([text(), used.one.fetchStatus, used.list[0].fetchStatus]).toEqual([
    'restoring',
    'idle',
    'idle',
  ])
  await pass(15)
  expect([text(), keysAskedOf(queryFn)]).toEqual(['stored,b', [['b']]])
})

test('a list shows stored data that needs no fetch', async () => {
  const queries = [{ queryKey: ['a'], queryFn: echoKey(), staleTime: Infinity }]
  const { text } = mount(() => createQueries(() => ({ queries })), {
    render: ([{ data, fetchStatus }]) => `${data} ${fetchStatus}`,
    Provider: PersistQueryClientProvider,
    persistOptions: { persister: slowPersister('stored') },
  })
  expect(text()).toBe('undefined idle')
  await pass()
  expect(text()).toBe('stored idle')
})

test('queries also wait for `onSuccess`', async () => {
  const { text } = mountWith(slowPersister('stored'), { onSuccess: () => reply('resumed') })
  await pass(15)
  expect(text()).toBe('restoring')
  await pass(15)
  expect(text()).toBe('stored,b')
})

test('unreadable storage is reported once and calls `onError`, and queries fetch', async () => {
  const reports = spyOnReports()
  const [onSuccess, onError] = [vi.fn(), vi.fn()]
  const { text } = mountWith(slowPersister(new Error('corrupt')), { onSuccess, onError })
  await pass(20)
  expect(text()).toBe('a,b')
  expect([reports, onError, onSuccess].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0])
})

test('a callback that throws is reported, and holds up no query', async () => {
  const reports = spyOnReports()
  const error = new Error('in onSuccess')
  const { text } = mountWith(slowPersister('stored'), { onSuccess: () => reply(error) })
  await pass(30)
  expect(text()).toBe('stored,b')
  expect(reports).toHaveBeenCalledExactlyOnceWith(error)
})

test('another client is restored before its queries fetch, and another prop restores nothing', async () => {
  const persister = slowPersister('stored')
  const { text, setProps, queryFn } = mountWith(persister)
  await pass(20)
  setProps({ persistOptions: { persister } })
  expect(persister.restoreClient).toHaveBeenCalledOnce()
  setProps({ client: newClient() })
  expect(text()).toBe('restoring')
  await pass(20)
  expect([text(), keysAskedOf(queryFn)]).toEqual(['stored,b', [['b'], ['b']]])
})

test('changes are saved until the provider unmounts', async () => {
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

test('says that it needs a persister', () => {
  expect(() => mountWith(undefined)).toThrow('needs a `persister`')
})
