// Every write of the app. `apply` says what a write will change. Freshet shows that at once, takes
// it back if the write fails, and refetches what it touched.
// The outbox stores a `durable` write, sends it in its turn, and waits out a server that is away.
import { optimistic, paced, type OptimisticEdit } from 'freshet-query/react'
import { problemOf, send, type Note, type Settings } from './api'
import { editLists } from './note-lists'
import { feedQuery, folderNotesQuery, foldersQuery, settingsQuery } from './queries'

export const UNDO_MS = 5000

export const createNote = optimistic({
  mutationKey: ['notes', 'create'],
  durable: true,
  mutationFn: ({ title, body, folder }: Note, { idempotencyKey }) =>
    send<Note>('POST', '/notes', { title, body, folder }, idempotencyKey),
  apply(note, edit) {
    edit(feedQuery.queryKey, (feed) => ({
      ...feed,
      pages: feed.pages.map((page, n) => (n ? page : { ...page, notes: [note, ...page.notes] })),
    }))
    edit(folderNotesQuery(note.folder).queryKey, (notes) => [note, ...notes])
    addToCount(edit, note.folder, 1)
  },
  // Later writes of this note wait for the server's id, and are sent with it.
  realIds: (saved, note) => ({ [note.id]: saved.id }),
})

export const saveNote = optimistic({
  mutationKey: ['notes', 'save'],
  durable: true,
  mutationFn: ({ id, title, body, folder, version }: Note, { idempotencyKey }) =>
    send<Note>('PATCH', `/notes/${id}`, { title, body, folder, version }, idempotencyKey),
  apply: ({ id, title, body, folder }, edit) => change(edit, id, { title, body, folder }),
  // Saves are frequent, and the server announces each one anyway.
  refetch: false,
  onError(error, _note, _prepared, { client }) {
    // Someone saved first. Once their version is in the cache, the draft merges it.
    if (problemOf(error)?.current) void client.invalidateQueries({ queryKey: ['notes', 'one'] })
  },
})

export const pinNote = optimistic({
  mutationKey: ['notes', 'pin'],
  durable: true,
  mutationFn: ({ id, pinned }: Note, { idempotencyKey }) =>
    send<Note>('PATCH', `/notes/${id}`, { pinned }, idempotencyKey),
  apply: ({ id, pinned }, edit) => change(edit, id, { pinned }),
})

/** The row goes at once, and the request waits, so that there is time to undo it. */
export const deleteNote = paced(
  optimistic({
    mutationKey: ['notes', 'delete'],
    durable: true,
    mutationFn: ({ id }: Note, { idempotencyKey }) =>
      send<Note>('DELETE', `/notes/${id}`, undefined, idempotencyKey),
    apply({ id, folder }, edit) {
      editLists(edit, (notes) => notes.filter((note) => note.id !== id))
      addToCount(edit, folder, -1)
    },
  }),
  { waitMs: UNDO_MS },
)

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
