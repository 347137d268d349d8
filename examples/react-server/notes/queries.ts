import { isServer, queryOptions } from 'freshet-query/react'
import type { Author, Folder, Note } from '../../server/api.js'

async function get<Reply>(path: string): Promise<Reply> {
  const origin = isServer ? process.env.NOTES_API : document.documentElement.dataset.notesApi
  const response = await fetch(`${origin}/api${path}`, { cache: 'no-store' })
  if (!response.ok) throw new Error((await response.json()).message)
  return response.json()
}

export const foldersQuery = queryOptions({
  queryKey: ['folders'],
  queryFn: () => get<Folder[]>('/folders'),
})

export const folderNotesQuery = (slug: string) =>
  queryOptions({
    queryKey: ['folders', slug, 'notes'],
    queryFn: () => get<Note[]>(`/folders/${encodeURIComponent(slug)}/notes`),
  })

export const noteQuery = (id: string) =>
  queryOptions({
    queryKey: ['notes', id],
    queryFn: () => get<Note>(`/notes/${encodeURIComponent(id)}`),
  })

export const authorQuery = (id: number) =>
  queryOptions({
    queryKey: ['authors', id],
    queryFn: () => get<Author[]>(`/authors?ids=${id}`),
    select: ([author]) => author,
  })
