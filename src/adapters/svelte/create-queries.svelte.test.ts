import { createQueries } from 'freshet-query/svelte'
import { expect, test } from 'vitest'
import { echoKey, keysAskedOf, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { mount } from './testing/mount.svelte.js'

useFakeTime()

const listOf = (ids, queryFn = echoKey()) => ids.map((id) => ({ queryKey: [id], queryFn }))

test('follows a list as it grows, is reordered and empties', async () => {
  const ids = $state([1])
  const queryFn = echoKey()
  const { text } = mount(() => createQueries(() => ({ queries: listOf(ids, queryFn) })), {
    render: (results) => results.map(({ data }) => data ?? '…').join(),
  })
  await pass()
  ids.unshift(2)
  await pass(1)
  expect(text()).toBe('…,1')
  await pass()
  expect(text()).toBe('2,1')
  ids.length = 0
  await pass()
  expect(text()).toBe('')
  expect(keysAskedOf(queryFn)).toEqual([[1], [2]])
})

test('a list shows its fetches from the first render on', async () => {
  const { text } = mount(() => createQueries(() => ({ queries: listOf([1, 2]) })), {
    render: (results) => results.map(({ fetchStatus }) => fetchStatus).join(),
  })
  expect(text()).toBe('fetching,fetching')
  await pass(1)
  expect(text()).toBe('fetching,fetching')
  await pass()
  expect(text()).toBe('idle,idle')
})

test('the result behaves as an array', async () => {
  const { used } = mount(() => createQueries(() => ({ queries: listOf([1, 2]) })))
  await pass()
  expect([Array.isArray(used), used.length, Object.keys(used)]).toEqual([true, 2, ['0', '1']])
  expect([...used].map(({ data }) => data)).toEqual(['1', '2'])
})

test('`combine` follows the runes that it reads, and an equal value runs no effect', async () => {
  let separator = $state('+')
  const seen = []
  const { used, client } = mount(() => {
    const all = createQueries(() => ({
      queries: listOf([1, 2]),
      combine: (results) => ({ text: results.map(({ data }) => data).join(separator) }),
    }))
    $effect(() => void seen.push(all.text))
    return all
  })
  await pass()
  seen.length = 0
  void client.refetchQueries()
  await pass()
  separator = '/'
  await pass()
  expect(seen).toEqual(['1/2'])
  expect({ ...used }).toEqual({ text: '1/2' })
})

test('a `combine` that gives no object is told what to return', () => {
  const { text } = mount(() => createQueries(() => ({ queries: [], combine: () => 0 })))
  expect(text()).toContain('Return an object')
})

test('unmounting releases every query', () => {
  const { client, unmount } = mount(() => createQueries(() => ({ queries: listOf([1, 2]) })))
  const counts = () =>
    client
      .getQueryCache()
      .getAll()
      .map((query) => query.getObserversCount())
  expect(counts()).toEqual([1, 1])
  unmount()
  expect(counts()).toEqual([0, 0])
})

test('a removed query does not show a fetch that never starts, when its neighbour changes', async () => {
  const { client, text } = mount(() => createQueries(() => ({ queries: listOf([1, 2]) })), {
    render: (results) => results.map(({ data, fetchStatus }) => `${data} ${fetchStatus}`).join(),
  })
  await pass()
  client.removeQueries({ queryKey: [1] })
  client.setQueryData([2], 'written')
  await pass(50)
  expect(text()).toBe('1 idle,written idle')
})

test.for([
  ['a list', undefined, (list) => list[0].data],
  ['a combined object', ([a, b]) => ({ note: a.data, isBusy: b.isFetching }), (both) => both.note],
  ['a combined array', (results) => results.map(({ data }) => data), (all) => all[0]],
])('a reader of %s runs only when its field changes', async ([, combine, read]) => {
  let requests = 0
  const queries = [
    { queryKey: ['note'], queryFn: () => reply({ title: 'Heron' }) },
    { queryKey: ['count'], queryFn: () => reply(++requests) },
  ]
  const seen = []
  const { client } = mount(() => {
    const list = createQueries(() => ({ queries, combine }))
    $effect(() => void seen.push(read(list)))
  })
  await pass()
  void client.invalidateQueries()
  await pass(5)
  await pass(5)
  expect(requests).toBe(2)
  expect(seen).toEqual([undefined, { title: 'Heron' }])
})

test('`combine` runs without a reader, and may write state', async () => {
  let first = $state()
  function combine([{ data }]) {
    first = data
    return {}
  }
  const { text } = mount(() => createQueries(() => ({ queries: listOf(['a']), combine })), {
    render: () => first,
  })
  await pass()
  expect(text()).toBe('a')
})
