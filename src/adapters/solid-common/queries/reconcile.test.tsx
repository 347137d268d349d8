import { useQuery } from 'freshet-query/solid'
import { For } from 'solid-js'
import { watch } from 'solid-stage'
import { expect, it } from 'vitest'
import { after, newClient, pass, show } from '../testing/show.js'

const notes = () => [
  { id: 1, title: 'a', tags: ['x'] },
  { id: 2, title: 'b', tags: [] },
]

async function showNotes(options, client?) {
  const first = notes()
  const titles = []
  let query
  const page = await show(() => {
    query = useQuery(() => ({ queryKey: ['notes'], queryFn: () => after(10, first), ...options }))
    return (
      <For each={query.data}>
        {(note) => {
          watch(
            () => note.title,
            (title) => titles.push(title),
          )
          return <li>{`${note.title}${note.tags.join('')}${note.mark ?? ''};`}</li>
        }}
      </For>
    )
  }, client)
  await pass(10)
  const write = (data) => (page.client.setQueryData(['notes'], data), pass())
  return {
    ...page,
    query,
    first,
    titles,
    write,
    rows: () => [...page.element.querySelectorAll('li')],
  }
}

it('keeps the rows of items that moved or changed, and notifies changed fields alone', async () => {
  const page = await showNotes({ reconcile: 'id' })
  const [a, b] = page.rows()
  await page.write([
    { id: 3, title: 'c', tags: [] },
    { id: 2, title: 'B', tags: [] },
    { id: 1, title: 'a', tags: ['x', 'y'], mark: '!' },
  ])
  expect(page.text()).toBe('c;B;axy!;')
  expect(page.rows()[1]).toBe(b)
  expect(page.rows()[2]).toBe(a)
  expect(page.titles.toSorted()).toEqual(['B', 'a', 'b', 'c'])
})

it('never writes into the cached data', async () => {
  const page = await showNotes({ reconcile: 'id' })
  await page.write([{ id: 1, title: 'changed', tags: [] }])
  expect(page.first).toEqual(notes())
  expect(JSON.stringify(page.query.data)).toBe('[{"id":1,"title":"changed","tags":[]}]')
})

it('takes the rule from the defaults', async () => {
  const page = await showNotes({}, newClient({ reconcile: 'id' }))
  const [a] = page.rows()
  await page.write([{ id: 1, title: 'A', tags: [] }])
  expect(page.rows()[0]).toBe(a)
  expect(page.text()).toBe('A;')
})

it('keeps only unchanged rows with structural sharing', async () => {
  const page = await showNotes({ structuralSharing: true })
  const [a, b] = page.rows()
  await page.write([notes()[0], { id: 2, title: 'B', tags: [] }])
  expect(page.rows()[0]).toBe(a)
  expect(page.rows()[1]).not.toBe(b)
})

it('lets a function merge old and new data', async () => {
  const page = await showNotes({ reconcile: (previous = [], next) => [...previous, ...next] })
  await page.write([{ id: 3, title: 'c', tags: [] }])
  expect(page.text()).toBe('ax;b;c;')
})

it('copes with dates, repeated ids and data that points back at itself', async () => {
  const page = await showNotes({ reconcile: 'id' })
  const note = { id: 1, title: 'a', tags: [], mark: new Date(0) }
  note.self = note
  await page.write([note, { id: 1, title: 'twin', tags: [] }])
  expect(page.text()).toBe(`a${new Date(0)};twin;`)
  expect(page.query.data[0].self.self.title).toBe('a')
  await page.write([{ id: 1, title: 'b', tags: [] }])
  expect(page.text()).toBe('b;')
  expect(note.title).toBe('a')
})

it.each([false, 'id'])(
  'shows what an updater edits in place (reconcile: %s)',
  async (reconcile) => {
    const page = await showNotes({ reconcile })
    await page.write((items) => {
      items.push({ id: 3, title: 'c', tags: [] })
      return [...items]
    })
    expect(page.text()).toBe('ax;b;c;')
    await page.write((items) => {
      items[1].title = 'B'
      return items.map((item) => ({ ...item }))
    })
    expect(page.text()).toBe('ax;B;c;')
  },
)

it('takes back the rows on screen, and can still roll back to them', async () => {
  const page = await showNotes({ reconcile: 'id' })
  await page.write([{ id: 3, title: 'c', tags: [] }, ...page.query.data])
  const before = page.client.getQueryData(['notes'])
  await page.write([{ id: 1, title: 'edited', tags: [] }])
  await page.write(before)
  expect(page.text()).toBe('c;ax;b;')
  expect(structuredClone(before).slice(1)).toEqual(notes())
})

it('keeps apart two items that shared an object', async () => {
  const page = await showNotes({ reconcile: 'id' })
  const tags = ['t']
  await page.write([3, 4].map((id) => ({ id, title: id, tags })))
  await page.write([3, 4].map((id) => ({ id, title: id, tags: [id] })))
  expect(page.text()).toBe('33;44;')
})
