import fc from 'fast-check'
import {
  dehydrate,
  InfiniteQueryObserver,
  MutationObserver,
  onlineManager,
  optimistic,
  QueryClient,
  QueryObserver,
} from 'freshet-query'
import { afterEach, expect, it } from 'vitest'
import { deferred } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
afterEach(() => onlineManager.setOnline(true))

const queryKey = ['log']

/** A network on which a request arrives, and its reply returns, each when the test says. */
class Network {
  steps = []
  /** The name under which requests are now made. */
  sender

  request(handle, isReplyLost = false) {
    const { sender } = this
    const reply = deferred()
    const queue = (run) => this.steps.push({ sender, run })
    queue(() => {
      const result = handle()
      const hasFailed = isReplyLost || result instanceof Error
      queue(() => (hasFailed ? reply.reject(new Error('down')) : reply.resolve(result)))
    })
    return reply.promise
  }

  step(pick) {
    this.steps.splice(pick % this.steps.length, 1)[0]?.run()
  }
}

const shapes = {
  'a list': {
    observe: (client, options, read) =>
      new QueryObserver(client, { ...options, queryFn: () => read(), initialData: [] }),
    itemsOf: (list) => list,
    append: (list, item) => [...list, item],
  },
  // Items go to the first page. Each later page is a request that is answered in its own time.
  'an infinite list': {
    observe: (client, options, read) =>
      new InfiniteQueryObserver(client, {
        ...options,
        queryFn: async ({ pageParam }) => (await read()).filter(() => pageParam === 0),
        initialData: { pages: [[]], pageParams: [0] },
        initialPageParam: 0,
        getNextPageParam: (_, pages) => (pages.length < 3 ? pages.length : undefined),
      }),
    itemsOf: (data) => data.pages.flat(),
    append: (data, item) => ({ ...data, pages: data.pages.with(0, [...data.pages[0], item]) }),
  },
}

const command = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('step'), fc.nat()) },
  {
    weight: 3,
    arbitrary: fc.tuple(
      fc.constant('mutate'),
      fc.constantFrom('accepted', 'accepted', 'refused', 'replyLost'),
      fc.constantFrom(undefined, undefined, { id: 'queue' }),
    ),
  },
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc.constantFrom(
        'refetch',
        'failingRefetch',
        'invalidate',
        'nextPage',
        'cancel',
        'otherAuthor',
        'toggleOnline',
        'toggleMounted',
      ),
    ),
  },
)

async function play({ observe, itemsOf, append }, commands) {
  const client = new QueryClient()
  const network = new Network()
  const server = []
  /** The model: what is known of each write, by its item. */
  const writes = new Map()
  const violations = []
  let failsNextRead = false

  function read() {
    const isReplyLost = failsNextRead
    failsNextRead = false
    return network.request(() => [...server], isReplyLost)
  }
  const observer = observe(client, { queryKey, retry: false, staleTime: Infinity }, read)

  function check(data) {
    const shown = itemsOf(data)
    if (new Set(shown).size < shown.length) violations.push(`twice: ${shown}`)
    for (const [item, { fate, isAnswered, isSettled }] of writes) {
      const mustShow = fate === 'accepted' || !isAnswered
      if (mustShow && !shown.includes(item)) violations.push(`missing: ${item}`)
      if (fate === 'refused' && isSettled && shown.includes(item)) violations.push(`kept: ${item}`)
    }
    for (const { state } of dehydrate(client).queries) {
      for (const item of itemsOf(state.data))
        if (!server.includes(item)) violations.push(`stored: ${item}`)
    }
  }
  const mount = () => observer.subscribe((result) => check(result.data))
  let unmount = mount()

  const actions = {
    step: (pick) => network.step(pick),
    stepOf: (name) => network.step(network.steps.findIndex(({ sender }) => sender === name)),
    sendAs: (sender, name, ...args) => ((network.sender = sender), actions[name](...args)),
    mutate(fate, scope) {
      const item = `write ${writes.size}`
      const write = { fate }
      const handle = () => (fate === 'refused' ? new Error() : server.push(item))
      const options = optimistic({
        scope,
        mutationFn: () =>
          network.request(handle, fate === 'replyLost').finally(() => (write.isAnswered = true)),
        apply: (_, edit) => edit(queryKey, (data) => append(data, item)),
        onSettled: () => (write.isSettled = true),
      })
      new MutationObserver(client, options).mutate().catch(() => {})
      writes.set(item, write)
      check(client.getQueryData(queryKey))
    },
    refetch: () => observer.refetch(),
    failingRefetch: () => ((failsNextRead = true), observer.refetch()),
    invalidate: () => client.invalidateQueries(),
    nextPage: () => observer.fetchNextPage?.(),
    cancel: () => client.cancelQueries(),
    otherAuthor: () => server.push(`other ${server.length}`),
    toggleOnline: () => onlineManager.setOnline(!onlineManager.isOnline()),
    toggleMounted: () => (unmount = unmount ? void unmount() : mount()),
  }

  async function perform(name, ...args) {
    void actions[name](...args)
    await pass()
    check(client.getQueryData(queryKey))
  }

  client.mount()
  for (const command of commands) await perform(...command)
  if (!onlineManager.isOnline()) await perform('toggleOnline')
  if (!unmount) await perform('toggleMounted')
  while (network.steps.length > 0) await perform('step', 0)
  client.unmount()

  const state = client.getQueryState(queryKey)
  return { violations, client, state, server, shown: itemsOf(observer.getCurrentResult().data) }
}

it.each(Object.keys(shapes))('keeps its promises on %s, in any order of events', async (shape) => {
  const commands = fc.array(command, { maxLength: 40, size: 'max' })
  const property = fc.asyncProperty(commands, async (commands) => {
    const { violations, client, state, server, shown } = await play(shapes[shape], commands)
    expect(violations).toEqual([])
    expect([client.isMutating(), state.fetchStatus]).toEqual([0, 'idle'])
    expect(client.getQueryData(queryKey)).toBe(state.data)

    // Only a refetch that was cancelled or failed excuses a difference, and then the query says so.
    const isExcused = commands.some(([name]) => name === 'cancel' || name === 'failingRefetch')
    if (isExcused && state.isInvalidated) return
    const ours = (items) => items.filter((item) => item.startsWith('write'))
    expect(ours(shown)).toEqual(ours(server))
  })
  await fc.assert(property, { seed: 5, numRuns: 400 })
})

/** Every way to merge the sequences that keeps the order within each. */
function* interleavings(sequences) {
  if (sequences.every((sequence) => sequence.length === 0)) yield []
  for (const [index, [first, ...rest]] of sequences.entries()) {
    if (!first) continue
    for (const tail of interleavings(sequences.with(index, rest))) yield [first, ...tail]
  }
}

it.each(['accepted', 'refused'])(
  'keeps them in every order of a refetch, an accepted write and one that is %s',
  async (fate) => {
    const roundTrip = (sender, ...command) => [
      ['sendAs', sender, ...command],
      ['stepOf', sender],
      ['stepOf', sender],
    ]
    const trips = [
      roundTrip('first', 'mutate', 'accepted'),
      roundTrip('second', 'mutate', fate),
      roundTrip('reader', 'refetch'),
    ]
    const orders = [...interleavings(trips)]
    expect(orders).toHaveLength(1680)
    for (const commands of orders) {
      const { violations, server, shown } = await play(shapes['a list'], commands)
      expect([violations, shown], commands.join(' ')).toEqual([[], server])
    }
  },
)
