// What each kind of step does. A step with nothing to act on does nothing.
import { vi } from 'vitest'
import { pick, type Step } from '../drawing.js'
import { replaceClock } from '../platform.js'
import type { StepKind } from './histories.js'
import { keys, type KeyName } from './keys.js'
import { dataFor, mutationOptions, pagesFor, queryOptions } from './options.js'
import { throwFrom, type Site } from './reactions.js'
import type { Watched, World } from './world.js'

const keyOf = (world: World, { key, form }: Step) => world.keys.make(keys[key as KeyName], form)

export function filtersOf(world: World, { filters, form }: Step) {
  if (!filters.queryKey) return filters
  return { ...filters, queryKey: world.keys.make(filters.queryKey, form) }
}

const updater = (world: World, update: (old: any) => unknown) =>
  world.signatures?.wrap('updater', update) ?? update

/** Each gives the parameters of an unbroken list. */
const pageEdits: Record<string, (params: number[]) => number[]> = {
  'edit in place': (params) => params,
  'keep the first': (params) => params.slice(0, 1),
  'keep the last': (params) => params.slice(-1),
  append: (params) => [...params, params.at(-1)! + 1],
  prepend: (params) => [params[0]! - 1, ...params],
  replace: () => [2, 3],
}

function watch(name: string, observer: any, settings: object, listener: (result: any) => void) {
  const watched: Watched<any> = {
    name,
    observer,
    settings,
    subscribe() {
      watched.unsubscribe ??= observer.subscribe(listener)
      // As a component does, whose preview may have been overtaken.
      if (observer.options?._optimisticResults) observer.updateResult()
    },
  }
  return watched
}

function unsubscribe(watched?: Watched<unknown>) {
  watched?.unsubscribe?.()
  if (watched) watched.unsubscribe = undefined
}

/** With `render`, options are used as a component uses them: for a preview first. */
function optionsToSet(world: World, settings: object, { render }: Step) {
  const options = queryOptions(world, settings)
  if (!render) return options
  return Object.assign(world.client.defaultQueryOptions(options), {
    _optimisticResults: 'optimistic',
  })
}

function preview(world: World, { name, observer }: Watched<any>, options: object, step: Step) {
  if (step.render)
    world.log.record(`preview of ${name}`, 'is', observer.getOptimisticResult(options))
}

function change(world: World, watched: Watched<any> | undefined, changes: object, step: Step) {
  if (!watched) return
  watched.settings = { ...watched.settings, ...changes }
  const options = optionsToSet(world, watched.settings, step)
  preview(world, watched, options, step)
  watched.observer.setOptions(options)
}

const listOptions = (world: World, { list }: Step) =>
  list.map(({ key, options }: Step) => queryOptions(world, { key, ...options }))

/** A mutation's variables are its place in the cache, so that its log is one channel. */
function mutate(world: World, watched?: Watched<any>) {
  if (!watched) return
  const id = ++world.mutationCount
  const callback =
    (name: string) =>
    (...args: unknown[]) => {
      world.log.record(`mutation ${id}`, `call's ${name}`, args.slice(0, -1))
      world.reactions.reach(`call's ${name}` as Site)
    }
  return watched.observer.mutate(
    id,
    world.given('call', {
      onSuccess: callback('onSuccess'),
      onError: callback('onError'),
      onSettled: callback('onSettled'),
    }),
  )
}

function serverSnapshot(world: World, { key, value, holds }: Step) {
  const server = new world.engine.QueryClient({
    defaultOptions: {
      queries: { gcTime: Infinity, networkMode: 'always' },
      mutations: { gcTime: Infinity },
    },
  })
  const queryKey = world.keys.make(keys[key as KeyName])
  if (holds === 'promise') {
    const toData = (replied: number) => dataFor(key, replied)
    void server.prefetchQuery({
      queryKey,
      queryFn: () => world.server.request('server', { toData }),
    })
  } else if (holds === 'paused mutation') {
    server.getMutationCache().build(
      server,
      { mutationKey: ['save'], scope: { id: 'x' } },
      {
        status: 'pending',
        isPaused: true,
        variables: ++world.mutationCount,
        submittedAt: Date.now(),
        context: undefined,
        data: undefined,
        error: null,
        failureCount: 0,
        failureReason: null,
      },
    )
  } else {
    const updatedAt = holds === 'old data' ? 1 : Date.now()
    server.setQueryData(queryKey, dataFor(key, value), { updatedAt })
  }
  return world.engine.dehydrate(server, { shouldDehydrateQuery: () => true })
}

const fetchMethods: Record<string, [plain: string, infinite: string]> = {
  fetch: ['fetchQuery', 'fetchInfiniteQuery'],
  prefetch: ['prefetchQuery', 'prefetchInfiniteQuery'],
  ensure: ['ensureQueryData', 'ensureInfiniteQueryData'],
  query: ['query', 'infiniteQuery'],
}

/** A promise that a step returns has its outcome logged. */
export const steps: Record<StepKind, (world: World, step: Step) => unknown> = {
  observe(world, step) {
    const { QueryObserver, InfiniteQueryObserver } = world.spies.classes
    const name = `observer ${world.observers.length}`
    const settings = { key: step.key, form: step.form, ...step.options }
    const options = optionsToSet(world, settings, step)
    const Observer: any = step.key === 'pages' ? InfiniteQueryObserver : QueryObserver
    let lastData: unknown
    const observer = world.spies.adopt(new Observer(world.client, options))
    const watched = watch(name, observer, settings, (result) => {
      const label = result.data === lastData ? 'same data' : 'other data'
      lastData = result.data
      world.log.record(`listener of ${name}`, label, result)
      world.reactions.reach('listener')
    })
    world.observers.push(watched)
    preview(world, watched, options, step)
    watched.subscribe()
  },
  unsubscribe: (world, step) => unsubscribe(pick(world.observers, step)),
  resubscribe: (world, step) => pick(world.observers, step)?.subscribe(),
  setOptions: (world, step) => change(world, pick(world.observers, step), step.options, step),
  setKey(world, step) {
    const plain = world.observers.filter(({ settings }) => settings.key !== 'pages')
    change(world, pick(plain, step), { key: step.key, form: step.form }, step)
  },
  refetch: (world, step) => pick(world.observers, step)?.observer.refetch(step.options),
  page(world, step) {
    const infinite = world.observers.filter(({ settings }) => settings.key === 'pages')
    const method = step.direction === 'next' ? 'fetchNextPage' : 'fetchPreviousPage'
    return pick(infinite, step)?.observer[method](step.options)
  },

  observeList(world, step) {
    unsubscribe(world.list)
    const observer = new world.engine.QueriesObserver(world.client, listOptions(world, step))
    world.list = watch('list', observer, {}, (all) =>
      world.log.record('listener of list', 'got', all),
    )
    world.list.subscribe()
  },
  setList: (world, step) => world.list?.observer.setQueries(listOptions(world, step)),
  unsubscribeList: (world) => unsubscribe(world.list),

  reply: (world, step) => pick(world.server.open, step)?.reply(step.value),
  fail: (world, step) => pick(world.server.open, step)?.fail(),
  write(world, step) {
    const data = dataFor(step.key, step.value)
    const written = world.client.setQueryData(keyOf(world, step), data, step.options)
    world.log.record('client', 'wrote', written)
  },
  writeMany(world, step) {
    const edit = updater(world, (old) => old && { ...old, edited: step.value })
    world.log.record('client', 'wrote', world.client.setQueriesData(filtersOf(world, step), edit))
  },
  editPages(world, { edit, value }) {
    const change = (old: any) =>
      old?.pageParams && pagesFor(pageEdits[edit]!(old.pageParams), value)
    world.client.setQueryData(world.keys.make(keys.pages), updater(world, change))
  },
  read(world, step) {
    const { client } = world
    const [queryKey, filters] = [keyOf(world, step), filtersOf(world, step)]
    world.log.record('client', 'read', {
      data: client.getQueryData(queryKey),
      state: client.getQueryState(queryKey),
      many: client.getQueriesData(filters),
      found: client.getQueryCache().find({ queryKey })?.queryHash,
      fetching: client.isFetching(filters),
      mutating: client.isMutating(),
    })
  },
  fetch(world, { method, key, form, options }) {
    const name = fetchMethods[method]![key === 'pages' ? 1 : 0]
    return (world.client as any)[name](queryOptions(world, { key, form, ...options }))
  },
  invalidate: (world, step) => world.client.invalidateQueries(filtersOf(world, step), step.options),
  refetchQueries: (world, step) =>
    world.client.refetchQueries(filtersOf(world, step), step.options),
  cancel: (world, step) => world.client.cancelQueries(filtersOf(world, step), step.options),
  reset: (world, step) => world.client.resetQueries(filtersOf(world, step)),
  remove: (world, step) => world.client.removeQueries(filtersOf(world, step)),
  clear({ client, unsettled }) {
    // On either engine, a write that is cleared while it waits never settles.
    for (const [name, step] of unsettled) if (step.do.startsWith('mutate')) unsettled.delete(name)
    client.clear()
  },

  mutate(world, { options }) {
    const name = `mutator ${world.mutators.length}`
    const observer = new world.spies.classes.MutationObserver(
      world.client,
      mutationOptions(world, options),
    )
    const watched = watch(name, world.spies.adopt(observer), options, (result) => {
      world.log.record(`listener of ${name}`, 'got', result)
      world.reactions.reach('mutation listener')
    })
    world.mutators.push(watched)
    watched.subscribe()
    return mutate(world, watched)
  },
  mutateAgain: (world, step) => mutate(world, pick(world.mutators, step)),
  setMutationOptions(world, step) {
    const watched = pick(world.mutators, step)
    if (!watched) return
    watched.settings = { ...watched.settings, ...step.options }
    watched.observer.setOptions(mutationOptions(world, watched.settings))
  },
  resetMutation: (world, step) => pick(world.mutators, step)?.observer.reset(),
  unsubscribeMutation: (world, step) => unsubscribe(pick(world.mutators, step)),

  dehydrate(world) {
    world.snapshot = world.engine.dehydrate(world.client)
    world.log.record('dehydrate', 'returned', world.snapshot)
  },
  hydrate(world) {
    if (!world.snapshot) return
    world.engine.hydrate(world.client, world.snapshot)
  },
  hydrateFromServer: (world, step) =>
    world.engine.hydrate(world.client, serverSnapshot(world, step)),

  toggleFocus: ({ engine: { focusManager } }) => focusManager.setFocused(!focusManager.isFocused()),
  toggleNetwork: ({ engine: { onlineManager } }) =>
    onlineManager.setOnline(!onlineManager.isOnline()),
  // The player moves the clock after every step, by `ms` if the step has it.
  wait() {},
  jumpClock: (_, { by }) => void vi.setSystemTime(Date.now() + by),
  replaceClock: (_, { by }) => replaceClock(Date.now() + by),

  react: ({ reactions }, { to, by, times }) => reactions.arm(to, by, times),
  logOut(world, { key }) {
    world.play({ do: 'clear' }, 'a log-out')
    world.play({ do: 'write', key, value: 0 }, 'a log-out')
    world.play({ do: 'invalidate', filters: {}, options: {} }, 'a log-out')
  },
  throw: ({ reactions }) => throwFrom(reactions.site),
}
