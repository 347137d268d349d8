// What each kind of step does. A step with nothing to act on does nothing.
import { keys, type KeyName, type Step, type StepKind } from './histories.js'
import { dataFor, mutationOptions, queryOptions } from './options.js'
import type { Watched, World } from './world.js'

export const pick = <Item>(items: Item[], { which }: Step): Item | undefined =>
  items[which % items.length]

function watch(name: string, observer: any, settings: object, listener: (result: any) => void) {
  const watched: Watched<any> = {
    name,
    observer,
    settings,
    subscribe: () => (watched.unsubscribe ??= observer.subscribe(listener)),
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
  if (step.render) world.record(`preview of ${name}`, 'is', observer.getOptimisticResult(options))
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
    (...args: unknown[]) =>
      world.record(`mutation ${id}`, `call's ${name}`, args.slice(0, -1))
  return watched.observer.mutate(id, {
    onSuccess: callback('onSuccess'),
    onError: callback('onError'),
    onSettled: callback('onSettled'),
  })
}

function serverSnapshot(world: World, { key, value, holds }: Step) {
  const server = new world.engine.QueryClient({
    defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: Infinity } },
  })
  const queryKey = keys[key as KeyName]
  if (holds === 'promise') {
    const toData = (replied: number) => dataFor(key, replied)
    void server.prefetchQuery({ queryKey, queryFn: () => world.request('server', { toData }) })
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
    const { QueryObserver, InfiniteQueryObserver } = world.engine
    const name = `observer ${world.observers.length}`
    const settings = { key: step.key, ...step.options }
    const options = optionsToSet(world, settings, step)
    const Observer: any = step.key === 'pages' ? InfiniteQueryObserver : QueryObserver
    let lastData: unknown
    const watched = watch(name, new Observer(world.client, options), settings, (result) => {
      const label = result.data === lastData ? 'same data' : 'other data'
      lastData = result.data
      world.record(`listener of ${name}`, label, result)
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
    change(world, pick(plain, step), { key: step.key }, step)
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
    world.list = watch('list', observer, {}, (all) => world.record('listener of list', 'got', all))
    world.list.subscribe()
  },
  setList: (world, step) => world.list?.observer.setQueries(listOptions(world, step)),
  unsubscribeList: (world) => unsubscribe(world.list),

  reply: (world, step) => pick(world.requests, step)?.reply(step.value),
  fail: (world, step) => pick(world.requests, step)?.fail(),
  write(world, { key, value, options }) {
    const written = world.client.setQueryData(keys[key as KeyName], dataFor(key, value), options)
    world.record('setQueryData', 'returned', written)
  },
  fetch(world, { method, key, options }) {
    const name = fetchMethods[method]![key === 'pages' ? 1 : 0]
    return (world.client as any)[name](queryOptions(world, { key, ...options }))
  },
  invalidate: ({ client }, step) => client.invalidateQueries(step.filters, step.options),
  refetchQueries: ({ client }, step) => client.refetchQueries(step.filters, step.options),
  cancel: ({ client }, step) => client.cancelQueries(step.filters, step.options),
  reset: ({ client }, step) => client.resetQueries(step.filters),
  remove: ({ client }, step) => client.removeQueries(step.filters),

  mutate(world, { options }) {
    const name = `mutator ${world.mutators.length}`
    const observer = new world.engine.MutationObserver(
      world.client,
      mutationOptions(world, options),
    )
    const watched = watch(name, observer, options, (result) =>
      world.record(`listener of ${name}`, 'got', result),
    )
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
    world.record('dehydrate', 'returned', world.snapshot)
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
}
