import {
  debounced,
  type InfiniteData,
  live,
  prefetchOnIntent,
  type QueryClient,
  shareByIdentity,
  skipToken,
} from 'freshet-query'
import { queryOptions, useInfiniteQuery, useQuery, useSuspenseQuery } from 'freshet-query/react'
import { expectTypeOf } from 'vitest'

declare const getMessages: (id: string) => Promise<string[]>
declare const client: QueryClient
declare const id: string | undefined

const room = live({
  queryKey: ['room', 'a'] as const,
  queryFn: ({ queryKey }) => getMessages(queryKey[1]),
  versionOf: (messages) => messages.length,
  subscribe({ update }) {
    update((messages) => [...messages, 'hello'])
    // @ts-expect-error It is no list of texts.
    update(() => 1)
    return () => {}
  },
})
expectTypeOf(useQuery(room).data).toEqualTypeOf<string[] | undefined>()
expectTypeOf(useSuspenseQuery(room).data).toEqualTypeOf<string[]>()
expectTypeOf(client.getQueryData(room.queryKey)).toEqualTypeOf<string[] | undefined>()

const inline = useQuery(
  live({
    queryKey: ['room'],
    queryFn: id ? () => getMessages(id) : skipToken,
    select: (messages) => messages.length,
    async *subscribe() {
      yield (messages) => messages.slice(1)
    },
  }),
)
expectTypeOf(inline.data).toEqualTypeOf<number | undefined>()

const feed = live({
  queryKey: ['feed'],
  queryFn: ({ pageParam }) => getMessages(pageParam),
  initialPageParam: 'first',
  getNextPageParam: (page) => page[0],
  subscribe: ({ update }) => update((list) => ({ ...list, pages: list.pages.slice(1) })),
})
expectTypeOf(useInfiniteQuery(feed).data).toEqualTypeOf<InfiniteData<string[]> | undefined>()

const search = queryOptions({
  queryKey: ['search', 'tea'] as const,
  queryFn: debounced(({ queryKey, signal }) => getMessages(`${queryKey[1]} ${signal.aborted}`), {
    waitMs: 1,
  }),
  structuralSharing: shareByIdentity(),
  select: (messages) => messages.length,
})
expectTypeOf(useQuery(search).data).toEqualTypeOf<number | undefined>()

for (const link of document.links) {
  prefetchOnIntent(link, client, room)
  prefetchOnIntent(link, client, feed, { when: 'visible' })
  prefetchOnIntent(link, client, search)
}
