import { useIsMutating, useMutation, useMutationState } from 'freshet-query/vue'
import { useQueries, useQuery } from 'freshet-query/vue'
import { describe, expect, test, vi } from 'vitest'
import { nextTick, reactive, ref } from 'vue'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount, newClient } from './testing/mount.js'

useFakeTime()

describe('a callback that writes a ref', () => {
  test.for(['staleTime', 'refetchInterval'])('`%s` does not set itself off', async (name) => {
    const calls = ref(0)
    const options = (id) => ({
      queryKey: [id],
      queryFn: echoKey(),
      [name]: () => 1e3 + calls.value++,
    })
    const { errors } = mount(() => [
      useQuery(options(1)),
      useQuery(options(2)),
      useQueries({ queries: [options(3)] }),
    ])
    await pass(100)
    expect(errors).toEqual([])
    expect(calls.value).toBeLessThan(30)
  })

  test('`refetchInterval` backs off', async () => {
    const delay = ref(10)
    const queryFn = vi.fn(async () => 'job')
    mount(() => useQuery({ queryKey: ['job'], queryFn, refetchInterval: () => ++delay.value }))
    await pass(100)
    expect(queryFn.mock.calls.length).toBeGreaterThan(4)
  })

  test('`combine` runs without a reader', async () => {
    const total = ref()
    const queries = [{ queryKey: ['a'], queryFn: () => reply(4) }]
    mount(() => useQueries({ queries, combine: ([{ data }]) => (total.value = data) }))
    await pass()
    expect(total.value).toBe(4)
  })

  test('`combine` may count its calls where they are shown', async () => {
    const calls = ref(0)
    const queries = [{ queryKey: ['a'], queryFn: echoKey() }]
    const combine = ([{ data }]) => {
      calls.value++
      return data
    }
    const { text } = mount(() => useQueries({ queries, combine }), {
      render: (data) => `${calls.value} ${data.value}`,
    })
    await pass()
    expect(text()).toBe('2 a')
  })

  test('the `select` of `useMutationState` runs without a reader', async () => {
    const last = ref()
    const { used } = mount(() => {
      useMutationState({ select: ({ state }) => (last.value = state.status) })
      return useMutation({ mutationFn: reply })
    })
    used.mutate('a')
    await pass()
    expect(last.value).toBe('success')
  })
})

describe('a function that is no getter is not called', () => {
  test('in a mutation key, wherever one is given', async () => {
    const deleteAll = vi.fn()
    const mutationKey = ['api', deleteAll, { deleteAll }]
    const client = newClient()
    client.setMutationDefaults(mutationKey, { mutationFn: reply })
    const { used } = mount(
      () => ({
        mutation: useMutation({ mutationKey }),
        count: useIsMutating({ mutationKey }),
        states: useMutationState({ filters: { mutationKey } }),
      }),
      { client },
    )
    used.mutation.mutate('a')
    expect([used.count.value, used.states.value.length]).toEqual([1, 1])
    await pass()
    expect(used.mutation.data.value).toBe('a')
    expect(deleteAll).not.toHaveBeenCalled()
  })

  test('and one there that looks like a getter is warned of', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    mount(() => useMutation({ mutationKey: ['note', () => 1] }))
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('use a computed'))
  })

  test('in an option of the app’s own', () => {
    const own = vi.fn()
    mount(() => [
      useQuery({ queryKey: ['a'], queryFn: echoKey(), type: own, status: own, scope: own }),
      useMutation({ type: own, status: own, enabled: own }),
    ])
    expect(own).not.toHaveBeenCalled()
  })
})

test('`enabled` among a key’s defaults is asked each time', () => {
  let isSignedIn = false
  const client = newClient()
  client.setQueryDefaults(['a'], { enabled: () => isSignedIn })
  isSignedIn = true
  const { used } = mount(() => useQuery({ queryKey: ['a'], queryFn: echoKey() }), { client })
  expect(used.isFetching.value).toBe(true)
})

test('editing the source of `initialData` leaves the cache alone', () => {
  const initialData = { tags: ['new'] }
  const { client } = mount(() => useQuery({ queryKey: ['a'], initialData, enabled: false }))
  reactive(initialData).tags.push('typed')
  expect(client.getQueryData(['a'])).toEqual({ tags: ['new'] })
})

test('an invalidation refetches within one tick, and not for a key that moves on in it', async () => {
  const id = ref(1)
  const queryFn = echoKey()
  const { client, used } = mount(() => useQuery({ queryKey: [id], queryFn }))
  await pass()
  void client.invalidateQueries()
  await nextTick()
  expect(used.isFetching.value).toBe(true)
  await pass()
  void client.invalidateQueries()
  id.value = 2
  await pass()
  expect(keysAskedOf(queryFn)).toEqual([[1], [1], [2]])
})

test('an error that a refetch repeats is thrown once', async () => {
  const error = new Error('down')
  const client = newClient()
  client.setQueryData(['a'], 'old')
  const options = { queryKey: ['a'], queryFn: () => reply(error), throwOnError: true }
  const { used, errors } = mount(() => useQuery(options), { client })
  await pass()
  void used.refetch()
  await pass()
  expect(errors).toEqual([error])
})

test('the plugin’s callbacks are methods of its options', async () => {
  const seen = []
  function note(client) {
    seen.push([this.label, client.isRestoring.value])
    return [() => {}, reply(undefined)]
  }
  mount(() => {}, { label: 'mine', clientPersister: note, clientPersisterOnSuccess: note })
  await pass()
  expect(seen).toEqual([
    ['mine', true],
    ['mine', false],
  ])
})
