// Turns the settings of a step, which name their functions, into options for an engine.
import type { Settings } from '../drawing.js'
import { PlannedError } from '../log.js'
import { keys, type KeyName } from './keys.js'
import type { Site } from './reactions.js'
import type { World } from './world.js'

export const selectError = new PlannedError('select')

/** Equal values give equal data, and all data has one equal part, so that sharing shows. */
const item = (value: unknown) => ({ value, fixed: { list: [1, 2] } })

export const dataFor = (key: KeyName, value: unknown) =>
  key === 'pages' ? { pages: [item(value)], pageParams: [0] } : item(value)

export const pagesFor = (pageParams: number[], value: unknown) => ({
  pages: pageParams.map(() => item(value)),
  pageParams,
})

const worlds = new WeakMap<object, World>()

function fetchItem(context: any, signal?: AbortSignal) {
  const { client, queryKey, pageParam, direction } = context
  const world = worlds.get(client)!
  const { log, reactions, server, spies } = world
  const isPage = pageParam !== undefined
  const subject = JSON.stringify(queryKey) + (isPage ? ` page ${pageParam} ${direction}` : '')
  const query = spies.muted(() => client.getQueryCache().find({ queryKey }))
  if (!world.keys.hasMade(queryKey)) log.record('keys', `queryFn got a copy for ${subject}`)
  const fetch = query?.promise
  reactions.reach('queryFn starts')
  const answer = server.request(subject, { signal, query, fetch, isPage, toData: item })
  if (!reactions.has('queryFn ends')) return answer
  return answer.finally(() => reactions.reach('queryFn ends'))
}

// These keep their identity from step to step, as functions declared outside a component do.
const named: Record<string, Record<string, unknown>> = {
  queryFn: {
    'reads signal': (context: any) => fetchItem(context, context.signal),
    'ignores signal': (context: any) => fetchItem(context),
    'returns at once': ({ pageParam }: any) => item(`page ${pageParam}`),
    'returns nothing': async () => {},
    'throws at once': () => {
      throw new PlannedError('queryFn')
    },
  },
  staleTime: { 'by data': (query: any) => (query.state.data?.value === 1 ? 1009 : 0) },
  retryDelay: { growing: (failureCount: number) => 307 * (failureCount + 1) },
  refetchOnMount: { 'if failed': (query: any) => query.state.status === 'error' },
  refetchOnWindowFocus: { 'if failed': (query: any) => query.state.status === 'error' },
  refetchOnReconnect: { 'if failed': (query: any) => query.state.status === 'error' },
  initialDataUpdatedAt: { function: () => 1 },
  structuralSharing: { 'keeps nothing': (_old: unknown, data: unknown) => data },
  notifyOnChangeProps: { function: () => ['status'] },
  persister: { 'passes on': (queryFn: any, context: unknown) => queryFn(context) },
  enabled: { 'until loaded': (query: any) => query.state.data === undefined },
  refetchInterval: { 'until loaded': (query: any) => query.state.data === undefined && 701 },
  select: {
    wrap: (data: unknown) => ({ selected: data }),
    constant: () => ({ selected: 'constant' }),
    throws: () => {
      throw selectError
    },
  },
}

const paging = {
  initialPageParam: 0,
  getNextPageParam: (_page: unknown, _pages: unknown, last: number) =>
    last < 3 ? last + 1 : undefined,
  getPreviousPageParam: (_page: unknown, _pages: unknown, first: number) =>
    first > -2 ? first - 1 : null,
}

export function queryOptions(world: World, { key, form, ...settings }: Settings): any {
  worlds.set(world.client, world)
  const options: Settings = {
    queryKey: world.keys.make(keys[key as KeyName], form),
    queryFn: 'ignores signal',
    ...(key === 'pages' && paging),
    ...settings,
  }
  for (const name in named) {
    const found = named[name]![options[name]]
    if (found) options[name] = found
  }
  if (settings.queryFn === 'skipToken') options.queryFn = world.engine.skipToken
  if (settings.retry === 'once') {
    options.retry = (failureCount: number) => (world.reactions.reach('retry'), failureCount < 1)
  }
  if (settings.select === 'inline') options.select = (data: unknown) => ({ selected: data })
  if (settings.initialData === 'value') options.initialData = dataFor(key, 'initial')
  if (settings.initialData === 'function') options.initialData = () => dataFor(key, 'initial')
  if (settings.placeholderData === 'value') options.placeholderData = dataFor(key, 'placeholder')
  if (settings.placeholderData === 'previous') {
    options.placeholderData = world.engine.keepPreviousData
  }
  return world.given('query', options)
}

export function mutationOptions(world: World, settings: Settings): any {
  const { slowCallback, throwingCallback, ...options } = settings
  const callback =
    (name: string, variablesAt: number) =>
    (...args: any[]) => {
      const variables = args[variablesAt]
      world.log.record(`mutation ${variables}`, name, args.slice(0, -1))
      world.reactions.reach(name as Site)
      if (name === throwingCallback) throw new PlannedError(name)
      if (name !== slowCallback) return `${name} result`
      return world.server.request(`${name} ${variables}`)
    }
  return world.given('mutation', {
    ...options,
    mutationFn: (variables: number) => {
      world.log.record(`mutation ${variables}`, 'mutationFn')
      world.reactions.reach('mutationFn')
      return world.server.request(`send ${variables}`)
    },
    onMutate: callback('onMutate', 0),
    onSuccess: callback('onSuccess', 1),
    onError: callback('onError', 1),
    onSettled: callback('onSettled', 2),
  })
}
