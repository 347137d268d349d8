import { fetchJson, mutationOptions, queryOptions } from 'freshet-query/vue'
import type { Folder, NewNote, Note } from '../../../server/api'

export function useNotesApi() {
  const api = `${useRuntimeConfig().public.notesApi}/api`
  return {
    foldersQuery: queryOptions({
      queryKey: ['folders'],
      queryFn: ({ signal }) => fetchJson<Folder[]>(`${api}/folders`, { signal }),
    }),

    folderNotesQuery: (slug: string) =>
      queryOptions({
        queryKey: ['notes', slug],
        queryFn: ({ signal }) =>
          fetchJson<Note[]>(`${api}/folders/${encodeURIComponent(slug)}/notes`, { signal }),
      }),

    addNote: mutationOptions({
      mutationFn: (note: NewNote) =>
        fetchJson<Note>(`${api}/notes`, { method: 'POST', body: JSON.stringify(note) }),
      invalidates: [['folders'], ['notes']],
    }),
  }
}
