import { infiniteQueryOptions, useInfiniteQuery } from '@tanstack/react-query'
import { request, type Note } from './api'

export const feedQuery = infiniteQueryOptions({
  queryKey: ['feed'],
  queryFn: ({ pageParam }) =>
    request<{ notes: Note[]; nextCursor: string | null }>(`/feed?limit=5${pageParam}`),
  initialPageParam: '',
  getNextPageParam: ({ nextCursor }) => nextCursor && `&cursor=${encodeURIComponent(nextCursor)}`,
})

export function Feed() {
  const feed = useInfiniteQuery(feedQuery)
  if (!feed.isSuccess) return <p>Loading the feed</p>
  const notes = feed.data.pages.flatMap((page) => page.notes)
  return (
    <>
      <ul aria-label="Feed">
        {notes.map((note) => (
          <li key={note.id}>{note.title}</li>
        ))}
      </ul>
      <button disabled={feed.isFetching} onClick={() => feed.fetchNextPage()}>
        More
      </button>
    </>
  )
}
