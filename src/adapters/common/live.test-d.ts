import { type InfiniteData, live, type LiveStatus } from 'freshet-query'
import * as angular from 'freshet-query/angular'
import * as lit from 'freshet-query/lit'
import * as react from 'freshet-query/react'
import * as solid from 'freshet-query/solid'
import * as svelte from 'freshet-query/svelte'
import * as vue from 'freshet-query/vue'
import type { ReactiveControllerHost } from 'lit'
import { expectTypeOf, test } from 'vitest'
import { ref } from 'vue'

declare const getMessages: (id: string) => Promise<string[]>
declare const host: ReactiveControllerHost

const room = (id = 'a') =>
  live({ queryKey: ['room', id], queryFn: () => getMessages(id), subscribe() {} })
const feed = () =>
  live({
    queryKey: ['feed'],
    queryFn: ({ pageParam }) => getMessages(pageParam),
    initialPageParam: 'first',
    getNextPageParam: (page) => page[0],
    subscribe() {},
  })
const list = () => ({ queries: [room()] satisfies [unknown] })
const key = room().queryKey
const count = (messages: string[]) => messages.length

type Room = string[] | undefined
type Feed = InfiniteData<string[]> | undefined

test('React', () => {
  expectTypeOf(react.useQueries(list())[0].data).toEqualTypeOf<Room>()
  expectTypeOf(react.useSuspenseQueries({ queries: [room()] })[0].data).toEqualTypeOf<string[]>()
  expectTypeOf(react.useSuspenseInfiniteQuery(feed()).data).toEqualTypeOf<InfiniteData<string[]>>()
  expectTypeOf(react.useQuery({ ...room(), select: count }).data).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(react.useQuery(react.queryOptions(room())).data).toEqualTypeOf<Room>()
  expectTypeOf(react.useDraft(room()).value).toEqualTypeOf<Room>()
  expectTypeOf(react.useLiveStatus(key)).toEqualTypeOf<LiveStatus>()
  const plain = react.queryOptions({ queryKey: ['room'], queryFn: () => getMessages('a') })
  const madeLive = live({ ...plain, subscribe: ({ update }) => update((all) => all.slice(1)) })
  expectTypeOf(react.useSuspenseQuery(madeLive).data).toEqualTypeOf<string[]>()
})

test('Vue', () => {
  const id = ref('a')
  expectTypeOf(vue.useQuery(room()).data.value).toEqualTypeOf<Room>()
  expectTypeOf(vue.useQuery(() => room(id.value)).data.value).toEqualTypeOf<Room>()
  expectTypeOf(vue.useQuery({ ...room(), enabled: ref(true) }).data.value).toEqualTypeOf<Room>()
  expectTypeOf(vue.useInfiniteQuery(feed()).data.value).toEqualTypeOf<Feed>()
  expectTypeOf(vue.useQueries({ queries: [room()] }).value[0].data).toEqualTypeOf<Room>()
  expectTypeOf(vue.useLiveStatus(['room', id]).value).toEqualTypeOf<LiveStatus>()
})

test('Solid', () => {
  expectTypeOf(solid.useQuery(() => room()).data).toEqualTypeOf<Room>()
  expectTypeOf(solid.useInfiniteQuery(feed).data).toEqualTypeOf<Feed>()
  expectTypeOf(solid.useQueries(list)[0].data).toEqualTypeOf<Room>()
  expectTypeOf(solid.useLiveStatus(() => key)()).toEqualTypeOf<LiveStatus>()
})

test('Svelte', () => {
  expectTypeOf(svelte.createQuery(() => room()).data).toEqualTypeOf<Room>()
  expectTypeOf(svelte.createInfiniteQuery(feed).data).toEqualTypeOf<Feed>()
  expectTypeOf(svelte.createQueries(list)[0].data).toEqualTypeOf<Room>()
  expectTypeOf(svelte.useLiveStatus(() => key).current).toEqualTypeOf<LiveStatus>()
})

test('Angular', () => {
  expectTypeOf(angular.injectQuery(() => room()).data()).toEqualTypeOf<Room>()
  expectTypeOf(angular.injectInfiniteQuery(feed).data()).toEqualTypeOf<Feed>()
  expectTypeOf(angular.injectQueries(list)()[0].data()).toEqualTypeOf<Room>()
  expectTypeOf(angular.injectLiveStatus(() => key)()).toEqualTypeOf<LiveStatus>()
})

test('Lit', () => {
  expectTypeOf(lit.createQueryController(host, () => room())().data).toEqualTypeOf<Room>()
  expectTypeOf(lit.createInfiniteQueryController(host, feed)().data).toEqualTypeOf<Feed>()
  expectTypeOf(
    lit.createQueriesController(host, { queries: [room()] })()[0].data,
  ).toEqualTypeOf<Room>()
  expectTypeOf(lit.useLiveStatus(host, key)()).toEqualTypeOf<LiveStatus>()
})
