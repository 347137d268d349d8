// Every write of the app. `apply` says what a write will change. Freshet shows that at once, takes
// it back if the write fails, and refetches what it touched.
import { backoff, optimistic, retryTransient, type OptimisticEdit } from 'freshet-query/react'
import { problemOf, send, type Note, type Settings } from './api'
import { editLists } from './note-lists'
import { feedQuery, folderNotesQuery, foldersQuery, noteQuery, settingsQuery } from './queries'

const noteWrite = {
  // The outbox stores it, sends it in its turn, and waits for a server that is out of reach.
  durable: true,
  // A server that answers with failures gets a few tries.
  retry: retryTransient({ retries: 2 }),
  retryDelay: backoff({ baseMs: 300, maxMs: 5000 }),
}

export const createNote = optimistic({
  ...noteWrite,
  mutationKey: ['notes', 'create'],
  mutationFn: (note: Note, { idempotencyKey }) =>
    send<Note>('POST', '/notes', note, idempotencyKey),
  apply(note, edit) {
    edit(feedQuery.queryKey, (feed) => ({
      ...feed,
      pages: feed.pages.map((page, n) => (n ? page : { ...page, notes: [note, ...page.notes] })),
    }))
    edit(folderNotesQuery(note.folder).queryKey, (notes) => [note, ...notes])
    addToCount(edit, note.folder, 1)
  },
  invalidates: [['notes']],
  // If it fails, its variables are the only copy of the note.
  gcTime: Infinity,
  meta: { failure: 'Could not create' },
})

export const saveNote = optimistic({
  ...noteWrite,
  mutationKey: ['notes', 'save'],
  mutationFn: ({ id, title, body, folder, version }: Note, { idempotencyKey }) =>
    send<Note>('PATCH', `/notes/${id}`, { title, body, folder, version }, idempotencyKey),
  apply: ({ id, title, body, folder }, edit) => change(edit, id, { title, body, folder }),
  onError(error, { id }, _, { client }) {
    // Someone saved first. Once their version is in the cache, the draft merges it.
    const current = problemOf(error)?.current
    if (current) client.setQueryData(noteQuery(id).queryKey, current)
  },
  invalidates: ({ id }) => [foldersQuery.queryKey, noteQuery(id).queryKey],
  meta: { failure: 'Could not save', isKeptInDraft: true },
})

export const pinNote = optimistic({
  ...noteWrite,
  mutationKey: ['notes', 'pin'],
  mutationFn: ({ id, pinned }: Note, { idempotencyKey }) =>
    send<Note>('PATCH', `/notes/${id}`, { pinned }, idempotencyKey),
  apply: ({ id, pinned }, edit) => change(edit, id, { pinned }),
  meta: { failure: 'Could not change the pin on' },
})

export const deleteNote = optimistic({
  ...noteWrite,
  mutationKey: ['notes', 'delete'],
  mutationFn: ({ id }: Note, { idempotencyKey }) =>
    send<Note>('DELETE', `/notes/${id}`, undefined, idempotencyKey),
  apply({ id, folder }, edit) {
    editLists(edit, (notes) => notes.filter((note) => note.id !== id))
    addToCount(edit, folder, -1)
  },
  invalidates: ({ id }) => [noteQuery(id).queryKey],
  meta: { failure: 'Could not delete' },
})

export const changeSettings = optimistic({
  mutationFn: (changes: Partial<Settings>) => send<Settings>('PATCH', '/settings', changes),
  scope: { id: 'settings' },
  apply: (changes, edit) => edit(settingsQuery.queryKey, (old) => ({ ...old, ...changes })),
})

function change(edit: OptimisticEdit, id: string, changes: Partial<Note>) {
  editLists(edit, (notes) => notes.map((note) => (note.id === id ? { ...note, ...changes } : note)))
}

function addToCount(edit: OptimisticEdit, slug: string, added: number) {
  edit(foldersQuery.queryKey, (folders) =>
    folders.map((it) => (it.slug === slug ? { ...it, noteCount: it.noteCount + added } : it)),
  )
}
