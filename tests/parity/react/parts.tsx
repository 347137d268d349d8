// The components of a history. Each calls one hook, and shows what it read as text.
import { useEffect } from 'react'
import type { Settings } from '../drawing.js'
import type { Page } from './page.js'

export const keyOf = (name: string) => ['item', name]

export function queryOptions(page: Page, key: string, { readsSignal, ...settings }: Settings = {}) {
  const options: any = {
    queryKey: keyOf(key),
    queryFn(context: any) {
      const subject = `${context.queryKey.join('/')} ${context.pageParam ?? 'whole'}`
      const signal = readsSignal ? context.signal : undefined
      const query = context.client.getQueryCache().find({ queryKey: context.queryKey })
      return page.server.request(subject, { signal, query, toData: (value) => ({ key, value }) })
    },
    ...settings,
  }
  if (settings.select) options.select = (data: unknown) => ({ selected: data })
  if (settings.placeholderData === 'previous') options.placeholderData = page.lib.keepPreviousData
  return options
}

const pagedOptions = (page: Page, key: string, settings: Settings) => ({
  ...queryOptions(page, key, { ...settings, initialData: undefined, placeholderData: undefined }),
  queryKey: [...keyOf(key), 'pages'],
  initialPageParam: 0,
  getNextPageParam: (_page: unknown, _pages: unknown, last: number) => last + 1,
})

const listOptions = (page: Page, key: string, settings: Settings) => ({
  queries: [queryOptions(page, key, settings), queryOptions(page, key === 'c' ? 'a' : 'c')],
})

interface View {
  results: any[]
  click?: () => unknown
}
type Hook = (page: Page, part: Settings, client?: any) => View

const single =
  (name: 'useQuery' | 'useSuspenseQuery'): Hook =>
  (page, { key, options }, client) => {
    const result = page.lib[name](queryOptions(page, key, options), client)
    return { results: [result], click: result.refetch }
  }

const paged =
  (name: 'useInfiniteQuery' | 'useSuspenseInfiniteQuery'): Hook =>
  (page, { key, options }, client) => {
    const result = (page.lib[name] as any)(pagedOptions(page, key, options), client)
    return { results: [result], click: result.fetchNextPage }
  }

const list =
  (name: 'useQueries' | 'useSuspenseQueries'): Hook =>
  (page, { key, options }, client) => {
    const results = (page.lib[name] as any)(listOptions(page, key, options), client)
    return { results, click: results[0].refetch }
  }

const hooks: Record<string, Hook> = {
  useQuery: single('useQuery'),
  useSuspenseQuery: single('useSuspenseQuery'),
  useInfiniteQuery: paged('useInfiniteQuery'),
  useSuspenseInfiniteQuery: paged('useSuspenseInfiniteQuery'),
  useQueries: list('useQueries'),
  useSuspenseQueries: list('useSuspenseQueries'),

  'useQuery with suspense': (page, { key, options }, client) =>
    single('useQuery')(
      page,
      { key, options: { suspense: true, throwOnError: false, ...options } },
      client,
    ),
  combine(page, { key, options }, client) {
    const combine = (all: any[]) => ({ data: all.map(({ data }) => data) })
    return {
      results: [page.lib.useQueries({ ...listOptions(page, key, options), combine }, client)],
    }
  },
  dependent(page, { key, options }, client) {
    const first = page.lib.useQuery(queryOptions(page, key, options), client)
    const second = queryOptions(page, 'dependent', { enabled: first.data !== undefined })
    return { results: [first, page.lib.useQuery(second, client)] }
  },
  usePrefetchQuery(page, { key, options }, client) {
    page.lib.usePrefetchQuery(queryOptions(page, key, options), client)
    return { results: [] }
  },
  counts({ lib }, _, client) {
    const statuses = lib.useMutationState({ select: ({ state }) => state.status }, client)
    const data = [lib.useIsFetching({}, client), lib.useIsMutating({}, client), statuses]
    return { results: [{ data }] }
  },
  useMutation({ lib, log, server }, { id, key, options }, client) {
    const note = (name: string) => () => log.record(`callbacks of part ${id}`, name)
    const mutation = lib.useMutation(
      {
        mutationFn: () => server.request(`save/${id}`),
        onSuccess: note(`onSuccess for ${key}`),
        throwOnError: options.throwOnError,
      },
      client,
    )
    const click = () => mutation.mutate(undefined, { onSettled: note("call's onSettled") })
    return { results: [mutation], click }
  },
}

/** What a part does in an effect, and what that depends on. */
const effects: Record<string, (page: Page, view: View) => [() => unknown, unknown[]]> = {
  'clicks on mount': (_, { click }) => [() => click?.(), []],
  'hands its data up': (page, { results }) => {
    const data = results[0]?.data
    const isFromServer = !!(data?.key ?? data?.pages)
    return [() => isFromServer && page.renderAgain(), [isFromServer && data]]
  },
  'renders its parent on mount': (page) => [() => page.renderAgain(), []],
}

export const hookNames = Object.keys(hooks)
export const effectNames = Object.keys(effects)

const fields = ['data', 'status', 'fetchStatus', 'isStale', 'isPlaceholderData', 'failureCount']

export function Part({ page, part }: { page: Page; part: Settings }) {
  page.countRender()
  const view = hooks[part.hook]!(page, part, page.clientForHook())
  const read = part.readsAll ? fields : ['data']
  const text = page.log.print(view.results.map((result) => read.map((name) => result[name])))

  const [effect, dependencies] = effects[part.effect]?.(page, view) ?? [() => {}, []]
  useEffect(() => void effect(), dependencies)
  useEffect(() => page.log.add('commits', `part ${part.id} showed ${text}`), [text])
  return <button onClick={() => view.click?.()}>{`part ${part.id}: ${text}`}</button>
}
