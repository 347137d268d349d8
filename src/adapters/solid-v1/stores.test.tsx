import { useInfiniteQuery, useQueries, useQuery } from 'freshet-query/solid-v1'
import { For, mergeProps } from 'solid-js'
import { produce, reconcile, unwrap } from 'solid-js/store'
import { describe, expect, it } from 'vitest'
import { after, pass, show } from '../solid-common/testing/show.js'

const note = (title) => ({ id: 1, title })
const notes = { queryKey: ['notes'], queryFn: () => after(10, [note('a')]) }

function Row(item) {
  const props = mergeProps({ mark: '.' }, item)
  return <li>{props.title + props.mark}</li>
}

async function showRows(useResult) {
  let query
  const page = await show(() => {
    query = useResult()
    return <For each={query.data}>{Row}</For>
  })
  await pass(10)
  async function write(update) {
    page.client.setQueryData(['notes'], update)
    await pass()
  }
  return { ...page, query, write }
}

const solidsReconcile = (shown, next) => reconcile(next)(shown)

describe.each([
  ['by default', () => useQuery(() => notes)],
  ['with a key', () => useQuery(() => ({ ...notes, reconcile: 'id' }))],
  ['with a function', () => useQuery(() => ({ ...notes, reconcile: solidsReconcile }))],
  ['in a list', () => useQueries(() => ({ queries: [notes] }))[0]],
])('data is a store %s', (_, useResult) => {
  it('follows produce on the cache, in the same row', async () => {
    const page = await showRows(useResult)
    const row = page.element.firstChild
    await page.write(produce(([first]) => Object.assign(first, { title: 'b', mark: '!' })))
    expect(page.text()).toBe('b!')
    await page.write(produce((items) => items.push({ id: 2, title: 'c' })))
    expect(page.text()).toBe('b!c.')
    expect(page.element.firstChild).toBe(row)
  })

  it('follows reconcile on the cache', async () => {
    const page = await showRows(useResult)
    await page.write(reconcile([note('b')]))
    expect(page.text()).toBe('b.')
  })

  it('can be unwrapped and cloned', async () => {
    const page = await showRows(useResult)
    expect(structuredClone(unwrap(page.query.data))).toEqual([note('a')])
  })

  it('shows frozen data', async () => {
    const page = await showRows(useResult)
    await page.write(Object.freeze([Object.freeze(note('b'))]))
    expect(page.text()).toBe('b.')
  })
})

it('follows produce on a page', async () => {
  const page = await show(() => {
    const feed = useInfiniteQuery(() => ({ ...notes, initialPageParam: 0, getNextPageParam() {} }))
    return <For each={feed.data?.pages.flat()}>{Row}</For>
  })
  await pass(10)
  page.client.setQueryData(
    ['notes'],
    produce(({ pages }) => (pages[0][0].title = 'b')),
  )
  expect(page.text()).toBe('b.')
})

it('leaves cyclic data in the cache alone, write after write', async () => {
  const page = await showRows(() => useQuery(() => ({ ...notes, reconcile: 'id' })))
  const [first, second] = [note('b'), note('c')].map((it) => Object.assign(it, { self: it }))
  await page.write([first])
  await page.write([second])
  expect([page.text(), first.title]).toEqual(['c.', 'b'])
})
