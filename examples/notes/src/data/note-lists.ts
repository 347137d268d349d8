// One note can be in many cached lists: the feed, its folder, searches, and a page of the table.
import type { InfiniteData, OptimisticEdit, QueryClient } from 'freshet-query/react'
import type { FeedPage, Note, NumberedPage } from './api'
import { feedQuery } from './queries'

export function editLists(edit: OptimisticEdit, change: (notes: Note[]) => Note[]) {
  const inPage = <Page extends { notes: Note[] }>(page: Page) => ({
    ...page,
    notes: change(page.notes),
  })
  edit(feedQuery.queryKey, (feed) => ({ ...feed, pages: feed.pages.map(inPage) }))
  edit({ queryKey: ['notes', 'list'] }, change)
  edit({ queryKey: ['notes', 'table'] }, inPage<NumberedPage>)
}

type List = Note[] | NumberedPage | InfiniteData<FeedPage>

function notesIn(list: List | Note | undefined): Note[] {
  if (!list || 'id' in list) return []
  if ('pages' in list) return list.pages.flatMap((page) => page.notes)
  return 'notes' in list ? list.notes : list
}

/** The newest copy of a note that any list holds, and when it was last known to be current. */
export function findInLists(client: QueryClient, id: string) {
  const copies = client
    .getQueryCache()
    .findAll({ queryKey: ['notes'] })
    .flatMap(({ queryKey, state }) => {
      // The server's copy is best. A note that is not sent yet is only among the pending edits.
      const lists = [state.data, client.getQueryData(queryKey)] as Array<List | Note | undefined>
      const note = lists.flatMap(notesIn).find((candidate) => candidate.id === id)
      return note ? { note, fetchedAt: state.isInvalidated ? 0 : state.dataUpdatedAt } : []
    })
  return copies.toSorted((a, b) => b.fetchedAt - a.fetchedAt)[0]
}
