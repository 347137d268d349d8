import { keepPreviousData, skipToken, useInfiniteQuery, useQuery } from 'freshet-query/vue'
import { describe, expect, test, vi } from 'vitest'
import { computed, effectScope, isReadonly, reactive, ref, watch, watchEffect } from 'vue'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.js'

useFakeTime()

describe('the result', () => {
  test('is refs that go from loading to the data', async () => {
    const { text } = mount(() => useQuery({ queryKey: ['a'], queryFn: echoKey() }), {
      render: ({ fetchStatus, data }) => `${fetchStatus.value} ${data.value}`,
    })
    expect(text()).toBe('fetching undefined')
    await pass()
    expect(text()).toBe('idle a')
  })

  test('is also one reactive object, `state`', async () => {
    const { text } = mount(() => useQuery({ queryKey: ['a'], queryFn: echoKey() }), {
      render: ({ state }) => (state.isSuccess ? state.data : state.status),
    })
    expect(text()).toBe('pending')
    await pass()
    expect(text()).toBe('a')
  })

  test('renders again only for the fields that were read', async () => {
    const render = vi.fn(({ data }) => data.value?.title)
    const queryFn = () => reply({ title: 'Heron' })
    const { used } = mount(() => useQuery({ queryKey: ['a'], queryFn }), { render })
    await pass()
    void used.refetch()
    await pass()
    expect(render).toHaveBeenCalledTimes(2)
  })

  test('is never seen half updated, even by a synchronous watcher', async () => {
    const { used } = mount(() => useQuery({ queryKey: ['a'], queryFn: echoKey() }))
    const seen = []
    watch(used.isSuccess, () => seen.push(used.data.value), { flush: 'sync' })
    await pass()
    expect(seen).toEqual(['a'])
  })

  test('cannot be used to write to the cache', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const queryFn = () => reply({ tags: ['bird'] })
    const { used, client } = mount(() => useQuery({ queryKey: ['a'], queryFn }))
    await pass()
    used.data.value.tags[0] = 'fish'
    expect(client.getQueryData(['a'])).toEqual({ tags: ['bird'] })
    expect(warn).toHaveBeenCalledOnce()
  })

  test('is the cached data itself with `shallow`', async () => {
    const { used, client } = mount(() =>
      useQuery({ queryKey: ['a'], queryFn: () => reply({}), shallow: true }),
    )
    await pass()
    expect(isReadonly(used.data.value)).toBe(false)
    expect(used.data.value).toBe(client.getQueryData(['a']))
  })
})

describe('options', () => {
  test.for(
    Object.entries({
      'a ref': (id) => ({ queryKey: ['a', { deep: [id] }] }),
      'a computed': (id) => ({ queryKey: computed(() => ['a', { deep: [id.value] }]) }),
      'a getter': (id) => ({ queryKey: ['a', { deep: [() => id.value] }] }),
      'a getter of refs': (id) => ({ queryKey: () => ['a', { deep: () => [id] }] }),
      'a reactive object': (id) => ({
        queryKey: ['a', reactive({ deep: computed(() => [id.value]) })],
      }),
      'a getter of all options': (id) => () => ({ queryKey: ['a', { deep: [id.value] }] }),
      'a ref of all options': (id) => computed(() => ({ queryKey: ['a', { deep: [id] }] })),
    }),
  )('a key follows %s', async ([, optionsFor]) => {
    const id = ref(1)
    const queryFn = echoKey()
    const client = newClient()
    client.setQueryDefaults(['a'], { queryFn })
    mount(() => useQuery(optionsFor(id)), { client })
    id.value = 2
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([
      ['a', { deep: [1] }],
      ['a', { deep: [2] }],
    ])
  })

  test('a key follows a reactive Set, and the old entry keeps the old one', async () => {
    const tags = reactive(new Set(['bird']))
    const queryFn = echoKey()
    mount(() => useQuery({ queryKey: [tags], queryFn }))
    tags.add('fish')
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([[new Set(['bird'])], [new Set(['bird', 'fish'])]])
  })

  test('a key that changes twice in a tick is fetched once', async () => {
    const id = ref(1)
    const queryFn = echoKey()
    mount(() => useQuery({ queryKey: [id], queryFn }))
    id.value = 2
    id.value = 3
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([[1], [3]])
  })

  test('`refetch` sees a key that changed in the same tick', async () => {
    const id = ref(1)
    const queryFn = echoKey()
    const { used } = mount(() => useQuery({ queryKey: [id], queryFn, enabled: false }))
    id.value = 2
    void used.refetch()
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([[2]])
  })

  test.each(['refetch', 'suspense'])(
    'an effect that calls `%s` does not come to depend on the query',
    async (method) => {
      const queryFn = vi.fn(() => reply(new Error('down')))
      mount(() => {
        const query = useQuery({ queryKey: ['a'], queryFn })
        watchEffect(() => void query[method]())
      })
      await pass(50)
      expect(queryFn).toHaveBeenCalledOnce()
    },
  )

  test('a query waits for another through a computed `enabled`', async () => {
    const queryFn = echoKey()
    const { used } = mount(() => {
      const { data: user } = useQuery({ queryKey: ['user'], queryFn })
      return useQuery({ queryKey: ['notes', user], queryFn, enabled: computed(() => !!user.value) })
    })
    expect(used.fetchStatus.value).toBe('idle')
    await pass(20)
    expect(keysAskedOf(queryFn)).toEqual([['user'], ['notes', 'user']])
    expect(used.data.value).toBe('notes-user')
  })

  test('`enabled` may be a getter, or a function of the query', async () => {
    const isOn = ref(false)
    const queryFn = echoKey()
    mount(() => [
      useQuery({ queryKey: ['getter'], queryFn, enabled: () => isOn.value }),
      useQuery({ queryKey: ['yes'], queryFn, enabled: (query) => query.queryKey[0] === 'yes' }),
      useQuery({ queryKey: ['no'], queryFn, enabled: (query) => query.queryKey[0] === 'yes' }),
    ])
    isOn.value = true
    await pass()
    expect(keysAskedOf(queryFn)).toEqual([['yes'], ['getter']])
  })

  test('a computed `queryFn` may be `skipToken`', async () => {
    const isOn = ref(false)
    const queryFn = computed(() => (isOn.value ? () => reply('loaded') : skipToken))
    const { used } = mount(() => useQuery({ queryKey: ['a'], queryFn }))
    expect(used.fetchStatus.value).toBe('idle')
    isOn.value = true
    await pass()
    expect(used.data.value).toBe('loaded')
  })

  test.for(Object.entries({ ref: (ms) => ms, getter: (ms) => () => ms.value }))(
    'polling follows a %s',
    async ([, wrap]) => {
      const interval = ref(false)
      const queryFn = echoKey()
      mount(() => useQuery({ queryKey: ['a'], queryFn, refetchInterval: wrap(interval) }))
      await pass(500)
      interval.value = 100
      await pass(150)
      interval.value = false
      await pass(500)
      expect(queryFn).toHaveBeenCalledTimes(2)
    },
  )

  test('a getter is read where no callback fits, and functions inside `meta` stay functions', async () => {
    const gcTime = ref(1e6)
    const onDone = () => 'called'
    const meta = { onDone, level: ref(2) }
    const { client } = mount(() =>
      useQuery({ queryKey: ['a'], queryFn: echoKey(), gcTime: () => gcTime.value, meta }),
    )
    const query = client.getQueryCache().find({ queryKey: ['a'] })
    expect([query.gcTime, query.meta]).toEqual([1e6, { onDone, level: 2 }])
  })

  test('`initialData` is copied, and may be cyclic', () => {
    const folder = { files: [] }
    folder.files.push({ folder })
    const live = reactive({ title: 'Heron' })
    const { client, errors } = mount(() => [
      useQuery({ queryKey: ['plain'], initialData: folder, enabled: false }),
      useQuery({ queryKey: ['live'], initialData: live, enabled: false }),
    ])
    live.title = 'Otter'
    expect(errors).toEqual([])
    const cached = client.getQueryData(['plain'])
    expect(cached).not.toBe(folder)
    expect(cached.files[0].folder).toBe(cached)
    expect(client.getQueryData(['live'])).toEqual({ title: 'Heron' })
  })

  test('the previous page stays while the next loads', async () => {
    const page = ref(1)
    const { text } = mount(
      () => useQuery({ queryKey: [page], queryFn: echoKey(), placeholderData: keepPreviousData }),
      { render: ({ data, isPlaceholderData }) => `${data.value} ${isPlaceholderData.value}` },
    )
    await pass()
    page.value = 2
    await pass(1)
    expect(text()).toBe('1 true')
    await pass()
    expect(text()).toBe('2 false')
  })
})

test('an error reaches the app’s handler only with `throwOnError`', async () => {
  const [kept, thrown] = [new Error('kept'), new Error('thrown')]
  const { used, errors } = mount(() => [
    useQuery({ queryKey: ['a'], queryFn: () => reply(kept) }),
    useQuery({ queryKey: ['b'], queryFn: () => reply(thrown), throwOnError: true }),
  ])
  await pass()
  expect(used[0].error.value).toBe(kept)
  expect(errors).toEqual([thrown])
})

test('an infinite query adds pages, and starts again under a new key', async () => {
  const folder = ref('inbox')
  const { used } = mount(() =>
    useInfiniteQuery({
      queryKey: [folder],
      queryFn: ({ queryKey, pageParam }) => reply(`${queryKey[0]} ${pageParam}`),
      initialPageParam: 1,
      getNextPageParam: (_last, pages) => (pages.length < 2 ? pages.length + 1 : undefined),
    }),
  )
  await pass()
  void used.fetchNextPage()
  await pass()
  expect([used.data.value.pages, used.hasNextPage.value]).toEqual([['inbox 1', 'inbox 2'], false])
  folder.value = 'ideas'
  await pass()
  expect(used.data.value.pages).toEqual(['ideas 1'])
})

describe('release', () => {
  test('unmounting aborts the request, and stops polling and following', async () => {
    const id = ref(1)
    let signal
    const queryFn = vi.fn((context) => ((signal = context.signal), reply('late')))
    const { client, unmount } = mount(() =>
      useQuery({ queryKey: [id], queryFn, refetchInterval: 50, gcTime: 100 }),
    )
    unmount()
    id.value = 2
    await pass(200)
    expect([signal.aborted, queryFn.mock.calls.length]).toEqual([true, 1])
    expect(client.getQueryCache().getAll()).toEqual([])
  })

  test('an effect scope owns its queries, and `refetch` does not revive them', async () => {
    const client = newClient()
    const scope = effectScope()
    const query = scope.run(() => useQuery({ queryKey: ['a'], queryFn: echoKey() }, client))
    const entry = client.getQueryCache().find({ queryKey: ['a'] })
    expect(entry.getObserversCount()).toBe(1)
    scope.stop()
    void query.refetch()
    await pass()
    expect(entry.getObserversCount()).toBe(0)
  })

  test('a query that nothing owns gets a warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    useQuery({ queryKey: ['a'], enabled: false }, newClient())
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('effectScope'))
  })
})
