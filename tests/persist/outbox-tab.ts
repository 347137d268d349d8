import { MutationObserver, onlineManager, optimistic, QueryClient } from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { expect, onTestFinished } from 'vitest'
import { answeredByHand, stored, until } from './browser.js'

export const networkFailure = () => new TypeError('Failed to fetch')
export const waiting = async (name = 'app') =>
  (await stored(name, 'writes')).map((it) => it.variables)

export const refusal = (status: number, more = {}) =>
  Object.assign(new Error(`Status ${status}`), { status }, more)
export const expectWaiting = (items) => until(async () => expect(await waiting()).toEqual(items))

/** Leaves writes in the outbox, as a tab does that is closed while offline. */
export async function leaveBehind(...items) {
  onlineManager.setOnline(false)
  const tab = await openTab()
  for (const item of items) void tab.add(item)
  await expectWaiting(items)
  tab.stop()
}

/** A tab with an empty list, and a durable mutation that appends to it. */
export async function openTab(given: any = {}) {
  const {
    name = 'app',
    onWipe,
    keepFailed,
    storage,
    client = new QueryClient(),
    ...defaults
  } = given
  const server = answeredByHand()
  client.setQueryData(['list'], [], { updatedAt: 1 })
  client.setMutationDefaults(
    ['add'],
    optimistic({
      durable: true,
      retryDelay: 1,
      mutationFn: server.fn,
      apply: (item, edit) => edit(['list'], (list: any) => [...list, item]),
      ...defaults,
    }),
  )
  const handle = outbox(client, { name, onWipe, keepFailed, storage })
  const { restored, stop } = handle
  onTestFinished(stop)
  await restored
  return {
    client: client as QueryClient,
    server,
    stop,
    handle,
    sent: () => server.calls.map(({ args }) => args[0]),
    list: () => client.getQueryData(['list']),
    add(item: unknown, options = {}) {
      const result = new MutationObserver<any, any, any>(client, {
        mutationKey: ['add'],
        ...options,
      }).mutate(item)
      result.catch(() => {})
      return result
    },
  }
}
