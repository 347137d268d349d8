// Every read of the app. A key and its function stay together, so each use infers the data's type.
// Keys of notes all start with 'notes', so that one invalidation reaches them all.
import {
  backoff,
  batched,
  debounced,
  infiniteQueryOptions,
  keepPreviousData,
} from 'freshet-query/react'
import { parallelPages, queryOptions, realId, skipToken } from 'freshet-query/react'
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

/** Waits for a pause in the typing. Passing `signal` on aborts a search that is obsolete by then. */
export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ['notes', 'list', { search: text }],
    queryFn: debounced(
      ({ signal }) => get<Note[]>(`/search?q=${encodeURIComponent(text)}`, signal),
      { waitMs: 300 },
    ),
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
    // A note that is not sent yet has a temporary id, which the server would not know.
    queryFn: async ({ client }) =>
      get<Note>(`/notes/${encodeURIComponent(await realId(client, id))}`),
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
    // Browsers open six connections to a host over HTTP/1.1, and the live updates take one.
    concurrency: 5,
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
