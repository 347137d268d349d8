import { input } from '@angular/core'
import { injectDraft } from 'freshet-query/angular'
import { expect, it, vi } from 'vitest'
import { needsTitle } from '../../common/testing/needs-title.js'
import { later, setUpApp, show } from '../testing/stage.js'

async function showEditor(save = later, extra = {}) {
  const { client } = setUpApp()
  class Editor {
    id = input.required()
    draft = injectDraft(() => ({
      queryKey: ['note', this.id()],
      queryFn: ({ queryKey }) => later({ title: `note ${queryKey[1]}`, body: '' }),
      save,
      ...extra,
    }))
  }
  const editor = show(
    '{{ draft.value()?.title }}{{ draft.isModified() ? "*" : "" }} {{ draft.query.status() }}',
    Editor,
    { id: 1 },
  )
  await editor.fixture.whenStable()
  const { draft } = editor.page
  return {
    ...editor,
    client,
    draft,
    rename: (title) => draft.update((note) => ({ ...note, title })),
  }
}

it('keeps an edit out of the cache until it is saved, and the app unstable meanwhile', async () => {
  const { fixture, client, draft, rename, text } = await showEditor()
  rename('mine')
  await fixture.whenStable()
  expect(text()).toBe('mine* success')
  expect(client.getQueryData(['note', 1]).title).toBe('note 1')
  draft.save()
  expect(draft.isSaving()).toBe(true)
  await fixture.whenStable()
  expect(text()).toBe('mine success')
  expect(client.getQueryData(['note', 1]).title).toBe('mine')
})

it('shows a failed save, which the caller need not catch', async () => {
  const { fixture, draft, rename } = await showEditor(() => later(new Error('refused')))
  rename('mine')
  draft.save()
  await fixture.whenStable()
  expect([draft.saveError().message, draft.value().title]).toEqual(['refused', 'mine'])
})

it("merges the server's changes, and lists a conflict until it is resolved", async () => {
  const { client, draft, rename } = await showEditor()
  rename('mine')
  client.setQueryData(['note', 1], { title: 'theirs', body: 'new' })
  expect(draft.value()).toEqual({ title: 'mine', body: 'new' })
  draft.resolve(draft.conflicts()[0].path, 'theirs')
  expect([draft.value().title, draft.conflicts()]).toEqual(['theirs', []])
})

it('finds edits again after a change of input, and lets go with its component', async () => {
  const { fixture, client, rename, text } = await showEditor()
  rename('mine')
  for (const [id, expected] of [
    [2, 'note 2 success'],
    [1, 'mine* success'],
  ]) {
    fixture.componentRef.setInput('id', id)
    await fixture.whenStable()
    expect(text()).toBe(expected)
  }
  fixture.destroy()
  expect(client.getQueryCache().findAll({ type: 'active' })).toEqual([])
})

it('autosaves what its schema allows, and steps back and forth', async () => {
  const { client, draft, rename } = await showEditor(later, {
    autosave: { waitMs: 1 },
    schema: needsTitle,
  })
  for (const title of ['mine', '']) rename(title)
  expect([draft.issues().length, draft.canUndo()]).toEqual([1, true])
  draft.undo()
  await vi.waitFor(() => expect(client.getQueryData(['note', 1]).title).toBe('mine'))
  expect(draft.canRedo()).toBe(true)
  draft.redo()
  expect(draft.value().title).toBe('')
})
