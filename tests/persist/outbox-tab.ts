import { MutationObserver, optimistic, QueryClient } from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { onTestFinished } from 'vitest'
import { answeredByHand, stored } from './browser.js'

export const networkFailure = () => new TypeError('Failed to fetch')
export const waiting = async (name = 'app') =>
  (await stored(name, 'writes')).map((it) => it.variables)

/** A tab with an empty list, and a durable mutation that appends to it. */
export async function openTab({ name = 'app', onWipe = undefined, ...defaults }: any = {}) {
  const client = new QueryClient()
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
  const { restored, stop } = outbox(client, { name, onWipe })
  onTestFinished(stop)
  await restored
  return {
    client,
    server,
    stop,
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
