import { DraftObserver, QueryClient, resetSession, tempId } from 'freshet-query'
import { expect, it } from 'vitest'
import { memoryStorage } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'
import { answer, mountNotes } from '../testing/notes.js'

useFakeClock()

function openForm(client: QueryClient, storage, id: string) {
  const options = { queryKey: ['note', id], initialData: { text: '' }, enabled: false, storage }
  const draft = new DraftObserver(client, options)
  const close = draft.subscribe(() => {})
  return { ...draft.actions, close, text: () => draft.getCurrentResult().value?.text }
}

/** A form for a note whose create has left. `name` gives the note the id 7. */
async function editingNewNote() {
  const { client, send, create, requests } = mountNotes()
  const storage = memoryStorage()
  const id = tempId()
  void send(create, { id })
  await pass()
  return {
    client,
    storage,
    form: openForm(client, storage, id),
    name: () => answer(requests[0], { id: 7 }),
    afterReload: () => openForm(new QueryClient(), storage, '7'),
  }
}

it('finds edits from before the real id came, under that id', async () => {
  const { form, name, afterReload } = await editingNewNote()
  form.update({ text: 'typed' })
  await name()
  expect(afterReload().text()).toBe('typed')
})

it('finds edits from after it came, and leaves nothing behind once they end', async () => {
  const { form, name, afterReload, storage } = await editingNewNote()
  await name()
  form.update({ text: 'typed' })
  const reloaded = afterReload()
  expect(reloaded.text()).toBe('typed')
  reloaded.reset()
  expect([...storage.items.keys()]).toEqual([])
})

it('does not take the edits of a form that is still open', async () => {
  const { client, form, name, afterReload, storage } = await editingNewNote()
  form.update({ text: 'typed' })
  await name()
  expect(openForm(client, storage, '7').text()).toBe('')
  expect(afterReload().text()).toBe('typed')
})

it.each([
  ['a reset', ({ form }) => form.reset()],
  ['a log-out', ({ client }) => resetSession(client)],
])('stores nothing after %s', async (_, end) => {
  const app = await editingNewNote()
  app.form.update({ text: 'typed' })
  await app.name()
  await end(app)
  expect([...app.storage.items.keys()]).toEqual([])
})
