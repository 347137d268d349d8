import { env } from '$env/dynamic/public'
import { fetchJson, mutationOptions, queryOptions } from 'freshet-query/svelte'
import type { Folder, NewNote, Note } from '../../../server/api'

const url = (path: string) => `${env.PUBLIC_NOTES_API}/api${path}`

export const foldersQuery = queryOptions({
  queryKey: ['folders'],
  queryFn: ({ signal }) => fetchJson<Folder[]>(url('/folders'), { signal }),
})

export const folderNotesQuery = (slug: string) =>
  queryOptions({
    queryKey: ['notes', slug],
    queryFn: ({ signal }) =>
      fetchJson<Note[]>(url(`/folders/${encodeURIComponent(slug)}/notes`), { signal }),
  })

export const addNote = mutationOptions({
  mutationFn: (note: NewNote) =>
    fetchJson<Note>(url('/notes'), { method: 'POST', body: JSON.stringify(note) }),
  invalidates: [['folders'], ['notes']],
})
