import { dehydrate, useQuery, VueQueryPlugin } from 'freshet-query/vue'
import { describe, expect, test, vi } from 'vitest'
import { computed, createSSRApp, h, onServerPrefetch, ref, Suspense } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { echoKey, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.js'

useFakeTime()

/** Mounts a query and calls `suspense()`. `ended` is a spy that gets its result or its error. */
function suspend(options, client = newClient()) {
  const mounted = mount(() => useQuery({ queryKey: ['a'], queryFn: echoKey(), ...options }), {
    client,
  })
  const ended = vi.fn()
  mounted.used.suspense().then(ended, (rejection) => ended({ rejection }))
  return { ...mounted, ended }
}

const holding = (fields) => expect.objectContaining(fields)

test('<Suspense> shows its fallback until the data is there', async () => {
  const queryFn = echoKey()
  const Note = {
    async setup() {
      const { data, suspense } = useQuery({ queryKey: ['a'], queryFn })
      await suspense()
      return () => data.value
    },
  }
  vi.spyOn(console, 'info').mockImplementation(() => {})
  const { text } = mount(() => {}, {
    render: () => h(Suspense, null, { default: h(Note), fallback: h('i', 'waiting') }),
  })
  expect(text()).toBe('waiting')
  await pass()
  expect(text()).toBe('a')
  expect(queryFn).toHaveBeenCalledOnce()
})

test.for([
  ['fresh', Infinity, 'cached'],
  ['stale', 0, 'a'],
])('%s data is awaited only if it must be fetched', async ([, staleTime, data]) => {
  const client = newClient()
  client.setQueryData(['a'], 'cached')
  const { ended } = suspend({ staleTime }, client)
  await pass()
  expect(ended).toHaveBeenCalledWith(holding({ data }))
})

test('a disabled query is awaited until it is enabled and loaded', async () => {
  const enabled = ref(false)
  const { ended } = suspend({ enabled })
  await pass(100)
  expect(ended).not.toHaveBeenCalled()
  enabled.value = true
  await pass()
  expect(ended).toHaveBeenCalledWith(holding({ data: 'a' }))
})

test('a key that changes meanwhile gives the new key’s data', async () => {
  const id = ref(1)
  const { ended } = suspend({ queryKey: [id] })
  await pass(5)
  id.value = 2
  await pass()
  expect(ended).toHaveBeenCalledWith(holding({ data: '2' }))
})

test('a failure is a result, whatever `notifyOnChangeProps` says', async () => {
  const error = new Error('down')
  const { ended } = suspend({ queryFn: () => reply(error), notifyOnChangeProps: ['data'] })
  await pass()
  expect(ended).toHaveBeenCalledWith(holding({ error }))
})

test('a failure is a rejection with `throwOnError`', async () => {
  const rejection = new Error('down')
  const { ended } = suspend({ queryFn: () => reply(rejection), throwOnError: true })
  await pass()
  expect(ended).toHaveBeenCalledWith({ rejection })
})

test('a call after a failed load tries again', async () => {
  const replies = [new Error('down'), 'up']
  const { used } = suspend({ queryFn: () => reply(replies.shift()) })
  await pass()
  const again = used.suspense()
  await pass()
  expect((await again).data).toBe('up')
})

test('unmounting ends the wait', async () => {
  const { ended, unmount } = suspend({ enabled: false })
  unmount()
  await pass()
  expect(ended).toHaveBeenCalledWith(holding({ status: 'pending' }))
})

describe('in a server render', () => {
  function useDependentQueries() {
    const user = useQuery({ queryKey: ['user'], queryFn: echoKey() })
    const enabled = computed(() => !!user.data.value)
    return [user, useQuery({ queryKey: ['notes', user.data], queryFn: echoKey(), enabled })]
  }

  test.for(
    Object.entries({
      onServerPrefetch() {
        const [user, notes] = useDependentQueries()
        onServerPrefetch(user.suspense)
        onServerPrefetch(notes.suspense)
        return () => notes.data.value
      },
      async 'an async setup'() {
        const [, notes] = useDependentQueries()
        await notes.suspense()
        return () => notes.data.value
      },
    }),
  )('%s waits for dependent queries', async ([, setup]) => {
    const queryClient = newClient()
    const html = renderToString(createSSRApp({ setup }).use(VueQueryPlugin, { queryClient }))
    await pass(20)
    expect(await html).toBe('notes-user')
    expect(dehydrate(queryClient).queries).toHaveLength(2)
  })
})

describe('the wait ends', () => {
  const never = () => new Promise(() => {})

  test.for(
    Object.entries({
      'data is written': [(client) => client.setQueryData(['a'], 'pushed'), 'pushed'],
      'the cache is cleared': [(client) => client.clear(), undefined],
      'the query is removed': [(client) => client.removeQueries(), undefined],
      'the fetch is cancelled': [(client) => client.cancelQueries(), undefined],
    }),
  )('when %s', async ([, [act, data]]) => {
    const { client, ended } = suspend({ queryFn: never })
    await pass()
    expect(ended).not.toHaveBeenCalled()
    act(client)
    await pass()
    expect(ended).toHaveBeenCalledWith(holding({ data }))
  })

  test('when the fetch does, although the query was disabled meanwhile', async () => {
    const enabled = ref(true)
    const { ended } = suspend({ enabled })
    await pass(5)
    enabled.value = false
    await pass(5)
    expect(ended).toHaveBeenCalledWith(holding({ data: 'a' }))
  })

  test('at once for stale data that mounting left alone, which it refreshes', async () => {
    const client = newClient()
    client.setQueryData(['a'], 'old')
    const { ended, used } = suspend({ refetchOnMount: false }, client)
    await pass(0)
    expect(ended).toHaveBeenCalledWith(holding({ data: 'old', isFetching: true }))
    await pass()
    expect(used.data.value).toBe('a')
  })

  test('with the old data when a refetch fails under `throwOnError`', async () => {
    const client = newClient()
    client.setQueryData(['a'], 'old')
    const error = new Error('down')
    const { ended, errors } = suspend({ queryFn: () => reply(error), throwOnError: true }, client)
    await pass()
    expect(ended).toHaveBeenCalledWith(holding({ data: 'old', error }))
    expect(errors).toEqual([error])
  })
})
