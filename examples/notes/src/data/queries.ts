// Every read of the app. A key and its function stay together, so each use infers the data's type.
// Keys of notes all start with 'notes', so that one invalidation reaches them all.
import {
  infiniteQueryOptions,
  keepPreviousData,
  queryOptions,
  skipToken,
} from 'freshet-query/react'
import { api } from './api'
import type { Author, FeedPage, Folder, Note, NumberedPage, Settings } from './api'

export const foldersQuery = queryOptions({
  queryKey: ['folders'],
  queryFn: () => api<Folder[]>('/folders'),
})

export const feedQuery = infiniteQueryOptions({
  queryKey: ['notes', 'feed'],
  queryFn: ({ pageParam }) => api<FeedPage>(`/feed?cursor=${pageParam}`),
  initialPageParam: '',
  getNextPageParam: (page) => page.nextCursor,
})

/** Waits until there is a slug. */
export const folderNotesQuery = (slug: string | undefined) =>
  queryOptions({
    queryKey: ['notes', 'list', { folder: slug }],
    queryFn: slug ? () => api<Note[]>(`/folders/${slug}/notes`) : skipToken,
  })

/** Passing `signal` on is all that it takes to abort a search that nobody waits for any more. */
export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ['notes', 'list', { search: text }],
    queryFn: ({ signal }) => api<Note[]>(`/search?q=${encodeURIComponent(text)}`, { signal }),
    enabled: text !== '',
    placeholderData: keepPreviousData,
    gcTime: 60_000,
  })

export const tablePageQuery = (page: number) =>
  queryOptions({
    queryKey: ['notes', 'table', page],
    queryFn: () => api<NumberedPage>(`/notes?page=${page}`),
    placeholderData: keepPreviousData,
  })

export const noteQuery = (id: string) =>
  queryOptions({
    queryKey: ['notes', 'one', id],
    queryFn: () => api<Note>(`/notes/${encodeURIComponent(id)}`),
  })

export const authorQuery = (id: number) =>
  queryOptions({
    queryKey: ['authors', id],
    queryFn: async () => (await api<Author[]>(`/authors?ids=${id}`))[0]!,
    staleTime: Infinity,
  })

export const settingsQuery = queryOptions({
  queryKey: ['settings'],
  queryFn: () => api<Settings>('/settings'),
})
