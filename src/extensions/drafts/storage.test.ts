import { DraftObserver } from 'freshet-query'
import { expect, it, vi } from 'vitest'
import { memoryStorage, mountDraft } from '../testing/drafts.js'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'
import version1 from './testing/stored-version-1.json'

useFakeClock()

const book = { title: 'Rivers', year: 2001 }
const name = 'freshet-draft:0:["book"]'
const reload = (storage, data = book) => mountDraft(data, { storage })

function storedEdit() {
  const storage = memoryStorage()
  const draft = reload(storage)
  draft.type({ title: 'Lakes' })
  return { storage, draft }
}

it('brings edits back after a reload, merged with what the server has changed', async () => {
  const { storage } = storedEdit()
  const { now, fetches } = mountDraft(undefined, { storage })
  expect(now()).toMatchObject({ value: undefined, isModified: true })
  fetches[0].resolve({ ...book, year: 2002 })
  await pass()
  expect(now().value).toEqual({ title: 'Lakes', year: 2002 })
})

it('keeps what JSON alone would lose', () => {
  const storage = memoryStorage()
  const fields = {
    at: new Date(5),
    count: NaN,
    big: 10n,
    tags: new Set(['a']),
    sizes: new Map([[1, new Date(6)]]),
    lookalike: { $type: 'Date', value: 'no' },
    hostile: JSON.parse('{ "__proto__": { "admin": true } }'),
  }
  reload(storage).type(fields)
  const { value } = reload(storage).now()
  expect(value).toEqual({ ...book, ...fields })
  expect(Object.keys(value.hostile)).toEqual(['__proto__'])
})

it('stores nothing once the edits are saved, reset or typed back', async () => {
  for (const end of [
    async ({ now, saves }) => (void now().save(), await pass(), saves[0].resolve(undefined)),
    async ({ now, saves, unmount }) => {
      void now().save()
      unmount()
      await pass()
      saves[0].resolve(undefined)
    },
    ({ now }) => now().reset(),
    ({ type }) => type(book),
  ]) {
    const { storage, draft } = storedEdit()
    await end(draft)
    await pass()
    expect(storage.items.size).toBe(0)
  }
})

it('writes only what changed on a keystroke', () => {
  const storage = memoryStorage()
  const { now } = reload(
    storage,
    Array.from({ length: 10_000 }, (_, id) => ({ id, text: '' })),
  )
  now().update((rows) => [{ id: -1 }, ...rows])
  const setItem = vi.spyOn(storage, 'setItem')
  now().update((rows) => rows.with(9000, { ...rows[9000], text: 'a' }))
  expect(setItem.mock.calls.flat().join('').length).toBeLessThan(300)
})

it('keeps apart two drafts of one key that are mounted together', () => {
  const { storage, draft } = storedEdit()
  const second = mountDraft(undefined, { storage }, draft.client)
  expect(second.now().value).toEqual(book)
  second.type({ year: 2002 })
  const first = reload(storage)
  expect(first.now().value).toEqual({ ...book, title: 'Lakes' })
  expect(mountDraft(undefined, { storage }, first.client).now().value).toEqual({
    ...book,
    year: 2002,
  })
})

it('hands the edits to a draft that renders before the one that it replaces has gone', () => {
  const { draft } = storedEdit()
  const next = new DraftObserver(draft.client, draft.options)
  draft.unmount()
  next.subscribe(() => {})
  expect(next.getCurrentResult().value.title).toBe('Lakes')
})

it("lets the last edit of two tabs win, and does not remove the other tab's", () => {
  const { storage, draft } = storedEdit()
  const otherTab = reload(storage)
  otherTab.type({ title: 'Seas' })
  draft.type({ year: 2002 })
  otherTab.now().reset()
  expect(reload(storage).now().value).toEqual({ title: 'Lakes', year: 2002 })
})

it.each(['{"version":1,"ba', 'null', '[]', '{"version":1,"base":1,"changes":{"fields":[]}}'])(
  'reports the corrupt record %s once, starts clean and stores again',
  (text) => {
    const reports = gatherReports()
    const storage = memoryStorage({ [name]: text })
    const { now, type } = reload(storage)
    expect(now().value).toEqual(book)
    type({ title: 'Lakes' })
    expect(reload(storage).now().value.title).toBe('Lakes')
    expect(reports).toMatchObject([{ message: 'The stored draft of ["book"] is corrupt.' }])
  },
)

it('falls back on the whole record when only the latest edits are corrupt', () => {
  const reports = gatherReports()
  const { storage } = storedEdit()
  storage.items.set(`${name}:latest`, '{')
  expect([reload(storage).now().value.title, reports.length]).toEqual(['Lakes', 1])
})

it('reports full storage once, goes on editing, and keeps the last good copy', () => {
  const reports = gatherReports()
  const { storage, draft } = storedEdit()
  const setItem = vi.spyOn(storage, 'setItem').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError')
  })
  draft.type({ title: 'Seas' })
  draft.serve({ ...book, year: 2002 })
  expect(draft.now().value).toEqual({ title: 'Seas', year: 2002 })
  expect(reports).toMatchObject([{ cause: { name: 'QuotaExceededError' } }])
  expect(reload(memoryStorage(Object.fromEntries(storage.items))).now().value.title).toBe('Lakes')
  setItem.mockRestore()
  draft.type({ title: 'Oceans' })
  expect(reload(storage).now().value.title).toBe('Oceans')
})

it('works on when storage cannot be used at all', () => {
  const reports = gatherReports()
  const denied = () => JSON.parse('{')
  const { now, type } = reload({ getItem: denied, setItem: denied, removeItem: denied })
  for (const title of 'abc') type({ title })
  expect([now().value.title, reports.length]).toEqual(['c', 2])
})

it('leaves a record of a newer version alone, and stores its own beside it', () => {
  const reports = gatherReports()
  const newer = '{"version":2,"anything":true}'
  const storage = memoryStorage({ [name]: newer })
  reload(storage).type({ title: 'Lakes' })
  expect(reports).toMatchObject([{ message: expect.stringContaining('newer version') }])
  const { now } = reload(storage)
  expect(now().value.title).toBe('Lakes')
  now().reset()
  expect([...storage.items]).toEqual([[name, newer]])
})

// Users have such records in their browsers. Never change the fixture: add one for a new version.
it('opens a record of version 1', () => {
  const chapters = [
    { id: 1, name: 'Source' },
    { id: 2, name: 'Delta' },
  ]
  const { now } = reload(memoryStorage(version1), { title: 'Seas', year: 2001, chapters })
  expect(now().value).toEqual({
    title: 'Lakes',
    due: new Date('2030-01-02'),
    chapters: [
      { id: 1, name: 'Source' },
      { id: 2, name: 'Mouth' },
      { id: 3, name: 'Sea' },
    ],
  })
  expect(now().conflicts).toEqual([
    { path: ['title'], base: 'Rivers', mine: 'Lakes', theirs: 'Seas' },
  ])
})
