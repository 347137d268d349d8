import { useQueries, useQuery } from 'freshet-query/solid'
import { createSignal, For } from 'solid-js'
import { createStore, inTransition, Loading, unawaited, watch } from 'solid-stage'
import { expect, it, vi } from 'vitest'
import { after, echo, pass, show } from '../testing/show.js'

it('loads and throws for each entry alone', async () => {
  const page = await show(() => {
    const [quick, slow] = useQueries(() => ({
      queries: [
        echo('quick'),
        { queryKey: ['slow'], queryFn: () => after(20, new Error('down')), throwOnError: true },
      ],
    }))
    return (
      <>
        {quick.data} <Loading fallback="loading">{slow.data}</Loading>
      </>
    )
  })
  expect(page.text().trim()).toBe(unawaited)
  await pass(10)
  expect(page.text()).toBe(`quick ${unawaited}`)
  await pass(10)
  expect(page.text()).toBe('caught down')
})

it('follows a list that is empty, grows, turns and shrinks', async () => {
  const [ids, setIds] = createSignal([])
  let results
  const page = await show(() => {
    results = useQueries(() => ({ queries: ids().map((id) => echo(id)) }))
    return (
      <For each={results} fallback="none">
        {(result) => <i>{result.data}</i>}
      </For>
    )
  })
  expect(page.text()).toBe('none')
  for (const next of ['abc', 'cab', 'b', 'bd']) {
    inTransition(() => setIds([...next]))
    await pass(10)
    expect(page.text()).toBe(next)
  }
  expect(Array.isArray(results)).toBe(true)
  expect(results.map((result) => result.data)).toEqual(['b', 'd'])
  const observed = () => page.client.getQueryCache().findAll({ type: 'active' }).length
  expect(observed()).toBe(2)
  page.unmount()
  expect(observed()).toBe(0)
})

it('tells only the readers of the entry that changed', async () => {
  const seen = []
  const page = await show(() => {
    const results = useQueries(() => ({ queries: [echo('a'), echo('b')] }))
    for (const index of [0, 1])
      watch(
        () => results[index].data,
        (data) => seen.push(data),
      )
  })
  await pass(10)
  seen.length = 0
  page.client.setQueryData(['b'], 'B')
  await pass()
  expect(seen).toEqual(['B'])
})

it('combines once per batch, and again when a signal that it read changes', async () => {
  const [glue, setGlue] = createSignal('+')
  const combine = vi.fn((results) => ({ text: results.map((it) => it.data ?? '?').join(glue()) }))
  let combined
  const page = await show(() => {
    combined = useQueries(() => ({ queries: [echo('a'), echo('b')], combine }))
    return <>{combined.text}</>
  })
  expect(page.text()).toBe('?+?')
  await pass(10)
  combine.mockClear()
  page.client.setQueryData(['a'], 'A')
  page.client.setQueryData(['b'], 'B')
  await pass()
  expect(combine).toHaveBeenCalledOnce()
  setGlue('-')
  await pass()
  expect(page.text()).toBe('A-B')
  expect({ ...combined }).toEqual({ text: 'A-B' })
})

it('says that combine must return an object', async () => {
  const page = await show(() => {
    const total = useQueries(() => ({ queries: [], combine: (results) => results.length }))
    return <>{total.value}</>
  })
  expect(page.text()).toMatch('must return an object or an array')
})

it('builds its list from the data of another query', async () => {
  const page = await show(() => {
    const ids = useQuery(() => ({ queryKey: ['ids'], queryFn: () => after(10, ['a', 'b']) }))
    const results = useQueries(() => ({ queries: (ids.data ?? []).map((id) => echo(id)) }))
    return <For each={results}>{(result) => <i>{result.data}</i>}</For>
  })
  await pass(19)
  expect(page.text()).toBe(unawaited)
  await pass(1)
  expect(page.text()).toBe('ab')
})

it('stays live inside a store, as do a combined result and a single query', async () => {
  const page = await show(() => {
    const [state] = createStore({
      list: useQueries(() => ({ queries: [echo('a')] })),
      combined: useQueries(() => ({ queries: [echo('a')], combine: ([{ data }]) => ({ data }) })),
      single: useQuery(() => echo('a')),
    })
    return <>{[state.list.map((it) => it.data), state.combined.data, state.single.data].join()}</>
  })
  await pass(10)
  expect(page.text()).toBe('a,a,a')
  page.client.setQueryData(['a'], 'b')
  await pass()
  expect(page.text()).toBe('b,b,b')
})
