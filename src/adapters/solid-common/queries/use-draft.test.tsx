import { useDraft, useQuery } from 'freshet-query/solid'
import { createSignal } from 'solid-js'
import { inTransition } from 'solid-stage'
import { expect, it } from 'vitest'
import { needsTitle } from '../../common/testing/needs-title.js'
import { after, echo, pass, show } from '../testing/show.js'

async function showEditor(extra = {}) {
  const [id, setId] = createSignal(1)
  let draft
  const page = await show(() => {
    draft = useDraft(() => ({
      queryKey: ['note', id()],
      queryFn: () => after(10, { title: `note ${id()}`, body: '' }),
      save: (value) => after(10, value),
      ...extra,
    }))
    return (
      <>{`${draft.value?.title}${draft.isModified ? '*' : ''} ${draft.isSaving ? 'saving' : draft.query.status}`}</>
    )
  })
  expect(page.text()).toBe('loading')
  await pass(10)
  const { update } = draft
  return {
    ...page,
    draft,
    go: (next) => inTransition(() => setId(next)),
    rename: (title) => (update((note) => ({ ...note, title })), pass()),
  }
}

it('keeps an edit out of the cache until it is saved', async () => {
  const { client, draft, rename, text } = await showEditor()
  await rename('mine')
  expect(text()).toBe('mine* success')
  expect(client.getQueryData(['note', 1]).title).toBe('note 1')
  draft.save()
  await pass()
  expect(text()).toBe('mine* saving')
  await pass(10)
  expect(text()).toBe('mine success')
  expect(client.getQueryData(['note', 1]).title).toBe('mine')
})

it("merges the server's changes, and lists a conflict until it is resolved", async () => {
  const { client, draft, rename, text } = await showEditor()
  await rename('mine')
  client.setQueryData(['note', 1], { title: 'theirs', body: 'new' })
  await pass()
  expect(draft.value).toEqual({ title: 'mine', body: 'new' })
  draft.resolve(draft.conflicts[0].path, 'theirs')
  await pass()
  expect(text()).toBe('theirs success')
})

it('finds edits again after a change of key, and lets go with its component', async () => {
  const { client, go, rename, text, unmount } = await showEditor()
  await rename('mine')
  go(2)
  await pass(10)
  expect(text()).toBe('note 2 success')
  go(1)
  await pass()
  expect(text()).toBe('mine* success')
  unmount()
  expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
})

it('gives an edit to the key that is on screen, while the next one loads', async () => {
  const { go, rename, text } = await showEditor()
  go(2)
  await pass(5)
  await rename('typed late')
  await pass(5)
  expect(text()).toBe('note 2 success')
  go(1)
  await pass()
  expect(text()).toBe('typed late* success')
})

it('copies live objects that are put into it, and keeps the identity of untouched parts', async () => {
  let draft, author
  const page = await show(() => {
    draft = useDraft(() => ({ queryKey: ['note'], queryFn: () => after(10, { tags: ['a'] }) }))
    author = useQuery(() => ({
      queryKey: ['author'],
      queryFn: () => after(10, { id: 1, name: 'Ann' }),
      reconcile: 'id',
    }))
    return <>{author.data?.name}</>
  })
  await pass(10)
  draft.update((note) => ({ ...note, author: author.data }))
  page.client.setQueryData(['author'], { id: 1, name: 'Bo' })
  await pass()
  expect(page.text()).toBe('Bo')
  expect(draft.value.author.name).toBe('Ann')
  expect(draft.value.tags).toBe(page.client.getQueryData(['note']).tags)
})

it('waits for the query that its key depends on', async () => {
  const page = await show(() => {
    const slug = useQuery(() => echo('inbox'))
    const draft = useDraft(() => ({ ...echo('folder', slug.data), enabled: !!slug.data }))
    return <>{draft.value}</>
  })
  await pass(20)
  expect(page.text()).toBe('folder inbox')
})

it('autosaves what its schema allows, and steps back and forth', async () => {
  const { client, draft, rename } = await showEditor({
    autosave: { waitMs: 500 },
    schema: needsTitle,
  })
  for (const title of ['mine', '']) await rename(title)
  expect([draft.issues.length, draft.canUndo]).toEqual([1, true])
  draft.undo()
  await pass(1000)
  expect([client.getQueryData(['note', 1]).title, draft.canRedo]).toEqual(['mine', true])
  draft.redo()
  await pass()
  expect(draft.value.title).toBe('')
})
