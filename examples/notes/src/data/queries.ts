// Every read of the app. A key and its function stay together, so each use infers the data's type.
// Keys of notes all start with 'notes', so that one invalidation reaches them all.
import { backoff, batched, infiniteQueryOptions, keepPreviousData } from 'freshet-query/react'
import { parallelPages, queryOptions, skipToken } from 'freshet-query/react'
import { get } from './api'
import type { Author, ExportPage, FeedPage, Folder, Note, NumberedPage, Settings } from './api'

export const foldersQuery = queryOptions({
  queryKey: ['folders'],
  queryFn: () => get<Folder[]>('/folders'),
})

export const feedQuery = infiniteQueryOptions({
  queryKey: ['notes', 'feed'],
  queryFn: ({ pageParam }) => get<FeedPage>(`/feed?cursor=${pageParam}`),
  initialPageParam: '',
  getNextPageParam: (page) => page.nextCursor,
})

/** Waits until there is a slug. */
export const folderNotesQuery = (slug: string | undefined) =>
  queryOptions({
    queryKey: ['notes', 'list', { folder: slug }],
    queryFn: slug ? () => get<Note[]>(`/folders/${slug}/notes`) : skipToken,
  })

/** Passing `signal` on is all that it takes to abort a search that nobody waits for any more. */
export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ['notes', 'list', { search: text }],
    queryFn: ({ signal }) => get<Note[]>(`/search?q=${encodeURIComponent(text)}`, signal),
    enabled: text !== '',
    placeholderData: keepPreviousData,
    gcTime: 60_000,
  })

export const tablePageQuery = (page: number) =>
  queryOptions({
    queryKey: ['notes', 'table', page],
    queryFn: () => get<NumberedPage>(`/notes?page=${page}`),
    placeholderData: keepPreviousData,
  })

export const noteQuery = (id: string) =>
  queryOptions({
    queryKey: ['notes', 'one', id],
    queryFn: () => get<Note>(`/notes/${encodeURIComponent(id)}`),
    // An editor always checks that it has the latest version.
    staleTime: 0,
  })

/** Each row asks for its own author, and all that ask together share one request. */
const loadAuthor = batched({
  fetchMany: (ids: number[], { signal }) => get<Author[]>(`/authors?ids=${ids.join()}`, signal),
  keyOf: (author) => author.id,
})

export const authorQuery = (id: number) =>
  queryOptions({
    queryKey: ['authors', id],
    queryFn: ({ signal }) => loadAuthor(id, signal),
    staleTime: Infinity,
  })

export const exportQuery = queryOptions({
  queryKey: ['export'],
  queryFn: parallelPages({
    fetchPage: ({ page, signal }) => get<ExportPage>(`/export?page=${page}`, signal),
    isLast: (reply) => reply.isLast,
    // Browsers open six connections to a host over HTTP/1.1.
    concurrency: 6,
    retryDelay: backoff({ baseMs: 300 }),
  }),
  // An export is made when asked for, and forgotten with its page.
  staleTime: Infinity,
  gcTime: 0,
  meta: { isTemporary: true },
})

export const settingsQuery = queryOptions({
  queryKey: ['settings'],
  queryFn: () => get<Settings>('/settings'),
})
