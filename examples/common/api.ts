// The calls that the small framework examples make to the notes server.
import type { Folder, NewNote, Note, NumberedPage, Problem } from '../server/api'

export type { Folder, Note }

async function request<Reply>(path: string, init: RequestInit): Promise<Reply> {
  const response = await fetch(`/api${path}`, init)
  if (response.ok) return response.json()
  const problem: Problem | undefined = await response.json().catch(() => undefined)
  throw new Error(problem?.message ?? `The server answered with status ${response.status}.`)
}

export const getFolders = (signal: AbortSignal) => request<Folder[]>('/folders', { signal })

export const getFolderNotes = (slug: string, signal: AbortSignal) =>
  request<Note[]>(`/folders/${encodeURIComponent(slug)}/notes`, { signal })

export const getPage = (page: number, signal: AbortSignal) =>
  request<NumberedPage>(`/notes?page=${page}&size=10`, { signal })

export const addNote = (note: NewNote) =>
  request<Note>('/notes', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(note),
  })
