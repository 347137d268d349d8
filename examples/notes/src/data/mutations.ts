// Every write of the app.
import { mutationOptions } from 'freshet-query/react'
import { api } from './api'
import type { Note, Settings } from './api'

const invalidates = [['notes'], ['folders']]

export const createNote = mutationOptions({
  mutationKey: ['notes', 'create'],
  mutationFn: (note: Note) => api<Note>('/notes', { method: 'POST', body: note }),
  invalidates,
  meta: { failure: 'Could not create' },
})

export const saveNote = mutationOptions({
  mutationKey: ['notes', 'save'],
  mutationFn: ({ id, title, body, folder, version }: Note) =>
    api<Note>(`/notes/${id}`, { method: 'PATCH', body: { title, body, folder, version } }),
  invalidates,
})

export const pinNote = mutationOptions({
  mutationKey: ['notes', 'pin'],
  mutationFn: ({ id, pinned }: Note) =>
    api<Note>(`/notes/${id}`, { method: 'PATCH', body: { pinned } }),
  invalidates,
  meta: { failure: 'Could not change the pin of' },
})

export const deleteNote = mutationOptions({
  mutationKey: ['notes', 'delete'],
  mutationFn: ({ id }: Note) => api<Note>(`/notes/${id}`, { method: 'DELETE' }),
  invalidates,
  meta: { failure: 'Could not delete' },
})

export const changeSettings = mutationOptions({
  mutationFn: (changes: Partial<Settings>) =>
    api<Settings>('/settings', { method: 'PATCH', body: changes }),
  scope: { id: 'settings' },
  invalidates: [['settings']],
})
