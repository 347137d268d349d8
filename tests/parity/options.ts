// Turns the settings of a step, which name their functions, into options for an engine.
import { keys, type KeyName } from './histories.js'
import { PlannedError, type World } from './world.js'

export const selectError = new PlannedError('select')

/** Equal values give equal data, and all data has one equal part, so that sharing shows. */
const item = (value: unknown) => ({ value, fixed: { list: [1, 2] } })

export const dataFor = (key: KeyName, value: unknown) =>
  key === 'pages' ? { pages: [item(value)], pageParams: [0] } : item(value)

function fetchItem(context: any, signal?: AbortSignal) {
  const { client, queryKey, pageParam, direction } = context
  const isPage = pageParam !== undefined
  const subject = JSON.stringify(queryKey) + (isPage ? ` page ${pageParam} ${direction}` : '')
  const fetch = client.getQueryCache().find({ queryKey })?.promise
  return worlds.get(client)!.request(subject, { signal, fetch, isPage, toData: item })
}

const worlds = new WeakMap<object, World>()

// These keep their identity from step to step, as functions declared outside a component do.
const named: Record<string, Record<string, unknown>> = {
  queryFn: {
    'reads signal': (context: any) => fetchItem(context, context.signal),
    'ignores signal': (context: any) => fetchItem(context),
  },
  staleTime: { 'by data': (query: any) => (query.state.data?.value === 1 ? 1009 : 0) },
  retry: { once: (failureCount: number) => failureCount < 1 },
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

export function queryOptions(world: World, { key, ...settings }: Record<string, any>): any {
  worlds.set(world.client, world)
  const options: Record<string, any> = {
    queryKey: structuredClone(keys[key as KeyName]),
    queryFn: 'ignores signal',
    ...(key === 'pages' && paging),
    ...settings,
  }
  for (const name in named) {
    const found = named[name]![options[name]]
    if (found) options[name] = found
  }
  if (settings.queryFn === 'skipToken') options.queryFn = world.engine.skipToken
  if (settings.select === 'inline') options.select = (data: unknown) => ({ selected: data })
  if (settings.initialData === 'value') options.initialData = dataFor(key, 'initial')
  if (settings.initialData === 'function') options.initialData = () => dataFor(key, 'initial')
  if (settings.placeholderData === 'value') options.placeholderData = dataFor(key, 'placeholder')
  if (settings.placeholderData === 'previous') {
    options.placeholderData = world.engine.keepPreviousData
  }
  return options
}

export function mutationOptions(world: World, settings: Record<string, any>): any {
  const { slowCallback, throwingCallback, ...options } = settings
  const callback =
    (name: string, variablesAt: number) =>
    (...args: any[]) => {
      const variables = args[variablesAt]
      world.record(`mutation ${variables}`, name, args.slice(0, -1))
      if (name === throwingCallback) throw new PlannedError(name)
      if (name !== slowCallback) return `${name} result`
      const waiting = world.request(`${name} ${variables}`)
      // The peer turns a failure of these two into an unhandled rejection.
      return name === 'onError' || name === 'onSettled' ? waiting.catch(() => {}) : waiting
    }
  return {
    ...options,
    mutationFn: (variables: number) => {
      world.record(`mutation ${variables}`, 'mutationFn')
      return world.request(`send ${variables}`)
    },
    onMutate: callback('onMutate', 0),
    onSuccess: callback('onSuccess', 1),
    onError: callback('onError', 1),
    onSettled: callback('onSettled', 2),
  }
}
