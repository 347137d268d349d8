import { useDraft } from 'freshet-query/vue'
import { expect, test } from 'vitest'
import { isProxy, reactive, ref, toRaw } from 'vue'
import { pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { needsTitle } from '../common/testing/needs-title.js'
import { mount } from './testing/mount.js'

useFakeTime()

const queryFn = ({ queryKey: [id] }) =>
  reply({ title: `Note ${id}`, body: '', rows: [{ id: 1 }, { id: 2 }] })

async function mountDraft(options = {}) {
  const mounted = mount(() => useDraft({ queryKey: [1], queryFn, ...options }), {
    render: ({ value, isModified }) => `${value.value?.title}${isModified.value ? '*' : ''}`,
  })
  await pass()
  return mounted
}

test('an edit shows at once, and reaches the cache only when saved', async () => {
  const { used, client, text } = await mountDraft({ save: reply })
  used.update((note) => ({ ...note, title: 'Heron' }))
  await pass()
  expect([text(), client.getQueryData([1]).title]).toEqual(['Heron*', 'Note 1'])
  void used.save()
  expect(used.isSaving.value).toBe(true)
  await pass()
  expect([text(), client.getQueryData([1]).title]).toEqual(['Heron', 'Heron'])
})

test('a conflict is listed, and resolved by its path', async () => {
  const { used, client } = await mountDraft()
  used.update((note) => ({ ...note, title: 'Mine' }))
  client.setQueryData([1], (note) => ({ ...note, title: 'Theirs', body: 'New' }))
  expect(used.value.value).toMatchObject({ title: 'Mine', body: 'New' })
  used.resolve(used.conflicts.value[0].path, 'theirs')
  expect([used.value.value.title, used.conflicts.value]).toEqual(['Theirs', []])
})

test('destructured functions follow the key, and edits stay with theirs', async () => {
  const id = ref(1)
  const { used, text } = await mountDraft({ queryKey: [id] })
  const { update } = used
  update((note) => ({ ...note, title: 'First' }))
  id.value = 2
  await pass()
  update((note) => ({ ...note, title: `${note.title}!` }))
  await pass()
  expect(text()).toBe('Note 2!*')
  id.value = 1
  await pass()
  expect(text()).toBe('First*')
})

test('no proxy gets into a draft, and untouched parts keep their identity', async () => {
  const { used, client } = await mountDraft()
  const { rows } = client.getQueryData([1])
  const added = reactive({ id: 3, text: 'typed' })
  used.update({ ...used.value.value, rows: [added, ...used.value.value.rows] })
  added.text = 'changed later'
  const edited = toRaw(used.value.value).rows
  expect(edited[0]).toEqual({ id: 3, text: 'typed' })
  expect(edited.some(isProxy)).toBe(false)
  expect(edited[2]).toBe(rows[1])
})

test('`suspense` and `throwOnError` work as on a query', async () => {
  const error = new Error('down')
  const { used, errors } = mount(() => [
    useDraft({ queryKey: [1], queryFn }),
    useDraft({ queryKey: [2], queryFn: () => reply(error), throwOnError: true }),
  ])
  const title = used[0].suspense().then(() => used[0].value.value.title)
  await pass()
  expect([await title, errors]).toEqual(['Note 1', [error]])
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
  const { used, client } = await mountDraft({
    save: reply,
    autosave: { waitMs: ref(500) },
    schema: needsTitle,
  })
  for (const title of ['Heron', '']) used.update((note) => ({ ...note, title }))
  expect([used.issues.value.length, used.canUndo.value]).toEqual([1, true])
  used.undo()
  await pass(1000)
  expect([client.getQueryData([1]).title, used.canRedo.value]).toEqual(['Heron', true])
  used.redo()
  expect(used.value.value.title).toBe('')
})
