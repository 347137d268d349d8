import { createDraft } from 'freshet-query/svelte'
import { expect, test } from 'vitest'
import { pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { needsTitle } from '../common/testing/needs-title.js'
import { mount } from './testing/mount.svelte.js'

useFakeTime()

const queryFn = ({ queryKey: [id] }) => reply({ title: `Note ${id}`, body: '', rows: [{ id: 1 }] })

async function mountDraft(options = () => ({})) {
  const mounted = mount(() => createDraft(() => ({ queryKey: [1], queryFn, ...options() })), {
    render: ({ value, isModified }) => `${value?.title}${isModified ? '*' : ''}`,
  })
  await pass()
  return mounted
}

test('an edit shows at once, and reaches the cache only when saved', async () => {
  const { used, client, text } = await mountDraft(() => ({ save: reply }))
  used.update((note) => ({ ...note, title: 'Heron' }))
  await pass()
  expect([text(), client.getQueryData([1]).title]).toEqual(['Heron*', 'Note 1'])
  void used.save()
  expect(used.isSaving).toBe(true)
  await pass()
  expect([text(), client.getQueryData([1]).title]).toEqual(['Heron', 'Heron'])
})

test('a conflict is listed, and resolved by its path', async () => {
  const { used, client } = await mountDraft()
  used.update((note) => ({ ...note, title: 'Mine' }))
  client.setQueryData([1], (note) => ({ ...note, title: 'Theirs', body: 'New' }))
  expect(used.value).toMatchObject({ title: 'Mine', body: 'New' })
  used.resolve(used.conflicts[0].path, 'theirs')
  expect([used.value.title, used.conflicts]).toEqual(['Theirs', []])
})

test('destructured functions follow the key, and edits stay with theirs', async () => {
  let id = $state(1)
  const { used, text } = await mountDraft(() => ({ queryKey: [id] }))
  const { update } = used
  update((note) => ({ ...note, title: 'First' }))
  id = 2
  await pass()
  update((note) => ({ ...note, title: `${note.title}!` }))
  await pass()
  expect(text()).toBe('Note 2!*')
  id = 1
  await pass()
  expect(text()).toBe('First*')
})

test('state that is put into a draft is copied, and untouched parts keep their identity', async () => {
  const { used, client } = await mountDraft()
  const added = $state({ id: 2, text: 'typed' })
  used.update((note) => ({ ...note, rows: [added, ...note.rows] }))
  added.text = 'changed later'
  expect(structuredClone(used.value.rows)).toEqual([{ id: 2, text: 'typed' }, { id: 1 }])
  expect(used.value.rows[1]).toBe(client.getQueryData([1]).rows[0])
})

test('`throwOnError` hands a failed load to a boundary', async () => {
  const { text } = await mountDraft(() => ({
    queryFn: () => reply(new Error('down')),
    throwOnError: true,
  }))
  expect(text()).toBe('Caught: down')
})

test('unmounting releases the query', async () => {
  const { client, unmount } = await mountDraft()
  unmount()
  expect(
    client
      .getQueryCache()
      .find({ queryKey: [1] })
      .getObserversCount(),
  ).toBe(0)
})

test('autosaves what its schema allows, and steps back and forth', async () => {
  const { used, client } = await mountDraft(() => ({
    save: reply,
    autosave: { waitMs: 500 },
    schema: needsTitle,
  }))
  for (const title of ['Heron', '']) used.update((note) => ({ ...note, title }))
  expect([used.issues.length, used.canUndo]).toEqual([1, true])
  used.undo()
  await pass(1000)
  expect([client.getQueryData([1]).title, used.canRedo]).toEqual(['Heron', true])
  used.redo()
  expect(used.value.title).toBe('')
})
