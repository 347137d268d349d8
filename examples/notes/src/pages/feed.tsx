import { useInfiniteQuery } from 'freshet-query/react'
import { feedQuery } from '../data/queries'
import { NoteList } from '../notes/note-list'
import { Page } from '../shell/page'
import { QueryState } from '../shell/query-state'

/** An infinite list: the next page loads as the end comes into view. */
export function FeedPage() {
  const feed = useInfiniteQuery({
    ...feedQuery,
    select: ({ pages }) => pages.flatMap((page) => page.notes),
  })
  const isResting = feed.fetchStatus === 'idle' && !feed.isError

  function loadWhenSeen(button: HTMLButtonElement) {
    const watcher = new IntersectionObserver(([entry]) => {
      if (entry?.isIntersecting) void feed.fetchNextPage({ cancelRefetch: false })
    })
    watcher.observe(button)
    return () => watcher.disconnect()
  }

  return (
    <Page title="All notes" summary="Pinned first, then the newest.">
      {!feed.isFetchNextPageError && <QueryState query={feed} />}
      <NoteList notes={feed.data} />
      {feed.hasNextPage && (
        <button
          className="button"
          ref={isResting ? loadWhenSeen : undefined}
          onClick={() => feed.fetchNextPage({ cancelRefetch: false })}
        >
          {feed.isFetchingNextPage
            ? 'Loading…'
            : feed.isFetchNextPageError
              ? 'Could not load more. Try again'
              : 'Load more'}
        </button>
      )}
    </Page>
  )
}
