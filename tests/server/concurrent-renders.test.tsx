import { createHook } from 'node:async_hooks'
import { setImmediate } from 'node:timers/promises'
import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
  useQuery,
  useSuspenseQuery,
} from 'freshet-query/react'
import { ReactQueryStreamedHydration } from 'freshet-query/react/stream'
import { Suspense } from 'react'
import { expect, test, vi } from 'vitest'
import { render } from './render.js'

const USERS = 1000
const payloadBytes = 50_000

/** Every user has the same keys, and the replies come in a scrambled order. */
function queryFor(user: number, name: string) {
  return {
    queryKey: [name],
    async queryFn() {
      for (let turns = (user * 7919 + name.length) % 13; turns--;) await setImmediate()
      return { text: `${name}-of-${user}.`, payload: new Float64Array(payloadBytes / 8).fill(user) }
    },
    staleTime: 60_000,
    refetchInterval: 1000,
  }
}

const Waits = ({ user, name }) => <p>{useSuspenseQuery(queryFor(user, name)).data.text}</p>
const Reads = ({ user, name }) => <p>{useQuery(queryFor(user, name)).data?.text}</p>
const withoutPayload = { dehydrate: { serializeData: ({ text }) => ({ text }) } }

async function renderFor(user: number, made: WeakRef<object>[]) {
  const loader = new QueryClient()
  const client = new QueryClient()
  made.push(new WeakRef(loader), new WeakRef(client))
  await loader.prefetchQuery(queryFor(user, 'awaited'))
  void loader.prefetchQuery(queryFor(user, 'promised'))
  return render(
    <QueryClientProvider client={client}>
      <ReactQueryStreamedHydration options={withoutPayload}>
        <HydrationBoundary state={dehydrate(loader, { shouldDehydrateQuery: () => true })}>
          <Reads user={user} name="awaited" />
          <Suspense>
            <Waits user={user} name="promised" />
            <Waits user={user} name="streamed" />
          </Suspense>
        </HydrationBoundary>
      </ReactQueryStreamedHydration>
    </QueryClientProvider>,
  )
}

async function renderForAll(made: WeakRef<object>[] = []) {
  const pages = await Promise.all(Array.from({ length: USERS }, (_, user) => renderFor(user, made)))
  pages.forEach((html, user) => {
    expect([...new Set(html.match(/\w+-of-\d+\./g))].sort()).toEqual(
      ['awaited', 'promised', 'streamed'].map((name) => `${name}-of-${user}.`),
    )
  })
}

async function usedMemory() {
  for (let round = 0; round < 3; round++) {
    await setImmediate()
    gc!()
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

test('1,000 concurrent renders see only their own data, and leave no timer or heap behind', async () => {
  // Compiles the code, which then stays in the heap.
  await renderForAll()
  const before = await usedMemory()

  // Unlike a list of active handles, this also sees timers that do not keep the process alive.
  const timers = new Set<number>()
  const hook = createHook({
    init: (id, type) => void (type === 'Timeout' && timers.add(id)),
    destroy: (id) => void timers.delete(id),
  }).enable()
  const made: WeakRef<object>[] = []
  await renderForAll(made)
  const started = [...timers]
  await vi.waitFor(() => expect(started.filter((id) => timers.has(id))).toEqual([]))
  hook.disable()

  const growth = (await usedMemory()) - before
  // React's development build remembers the last components that it rendered.
  expect(made.filter((client) => client.deref()).length).toBeLessThanOrEqual(4)
  expect(growth).toBeLessThan((USERS * payloadBytes) / 20)
})
