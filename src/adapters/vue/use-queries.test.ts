import { useQueries } from 'freshet-query/vue'
import { expect, test, vi } from 'vitest'
import { computed, isReadonly, ref, watchEffect } from 'vue'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount } from './testing/mount.js'

useFakeTime()

const render = (results) => results.value.map(({ data }) => data ?? '…').join()
const listOf = (ids, options) =>
  computed(() => ids.value.map((id) => ({ queryKey: [id], ...options })))

test('follows a computed list as it grows, is reordered and empties', async () => {
  const ids = ref([1])
  const queryFn = echoKey()
  const { text } = mount(() => useQueries({ queries: listOf(ids, { queryFn }) }), { render })
  await pass()
  ids.value.unshift(2)
  await pass(1)
  expect(text()).toBe('…,1')
  await pass()
  expect(text()).toBe('2,1')
  ids.value = []
  await pass()
  expect(text()).toBe('')
  expect(keysAskedOf(queryFn)).toEqual([[1], [2]])
})

test('entries may be refs, and may hold refs and getters', async () => {
  const id = ref(1)
  const queryFn = echoKey()
  const queries = [
    computed(() => ({ queryKey: ['a', id], queryFn })),
    { queryKey: ['b', () => id.value], queryFn, enabled: () => id.value > 1 },
  ]
  const { text } = mount(() => useQueries({ queries: () => queries }), { render })
  await pass()
  expect(text()).toBe('a-1,…')
  id.value = 2
  await pass()
  expect(text()).toBe('a-2,b-2')
})

test('`combine` follows the refs that it reads', async () => {
  const separator = ref('+')
  const queries = listOf(ref([1, 2]), { queryFn: echoKey() })
  const combine = (results) => results.map(({ data }) => data).join(separator.value)
  const { used } = mount(() => useQueries({ queries, combine }))
  await pass()
  expect(used.value).toBe('1+2')
  separator.value = '/'
  expect(used.value).toBe('1/2')
})

test('an equal combined value causes no render', async () => {
  const queries = listOf(ref([1, 2]), { queryFn: echoKey() })
  const combine = (results) => ({ all: results.map(({ data }) => data) })
  const spy = vi.fn((combined) => combined.value.all.join())
  const { client } = mount(() => useQueries({ queries, combine }), { render: spy })
  await pass()
  spy.mockClear()
  void client.refetchQueries()
  await pass()
  expect(spy).not.toHaveBeenCalled()
})

test('`refetch` sees a key that changed in the same tick, and follows its query in a reorder', async () => {
  const ids = ref([1, 2])
  const queryFn = echoKey()
  const { used } = mount(() => useQueries({ queries: listOf(ids, { queryFn, enabled: false }) }))
  ids.value = [3, 2]
  void used.value[0].refetch()
  const second = used.value[1]
  ids.value = [2, 3]
  void second.refetch()
  await pass()
  expect(keysAskedOf(queryFn)).toEqual([[3], [2]])
})

test.for([false, true])('data is read-only unless `shallow` (%s)', async (shallow) => {
  const queries = [{ queryKey: ['a'], queryFn: () => reply({}) }]
  const { used } = mount(() => useQueries({ queries, shallow }))
  await pass()
  expect(isReadonly(used.value[0].data)).toBe(!shallow)
})

test('an effect that calls `refetch` does not come to depend on the list', async () => {
  const queryFn = echoKey()
  mount(() => {
    const [{ refetch }] = useQueries({ queries: [{ queryKey: ['a'], queryFn }] }).value
    watchEffect(() => void refetch())
  })
  await pass(50)
  expect(queryFn).toHaveBeenCalledOnce()
})

test('unmounting releases every query', () => {
  const { client, unmount } = mount(() =>
    useQueries({ queries: listOf(ref([1, 2]), { queryFn: echoKey() }) }),
  )
  const counts = () =>
    client
      .getQueryCache()
      .getAll()
      .map((query) => query.getObserversCount())
  expect(counts()).toEqual([1, 1])
  unmount()
  expect(counts()).toEqual([0, 0])
})

test('a bare array is told what to write', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { errors } = mount(() => useQueries([{ queryKey: ['a'] }]))
  expect(errors[0].message).toContain('useQueries needs { queries }')
})
