import * as peer from '@tanstack/query-core'
import { QueryClient, QueryObserver, throttleInvalidation } from 'freshet-query'
import { expectSame } from '../support/trial.mjs'

const everyMs = 200
const replyMs = 100
const eventMs = 5
const queryKey = ['orders']

const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value))

function invalidateSteadily(events, library, invalidatorOf, leastGap) {
  const client = new library.QueryClient()
  const invalidate = invalidatorOf(client)
  const askedAt = []
  let version = 0
  function queryFn() {
    askedAt.push(performance.now())
    return after(replyMs, version)
  }
  const options = { queryKey, queryFn, initialData: 0, staleTime: Infinity }
  const observer = new library.QueryObserver(client, { ...options, notifyOnChangeProps: ['data'] })
  const gaps = (times) => times.slice(1).map((time, i) => time - times[i])

  return {
    async run() {
      const shownAt = [performance.now()]
      const [start] = shownAt
      // It catches up after a late tick, so that a busy machine sends as many.
      const timer = setInterval(() => {
        const due = Math.min(events, Math.floor((performance.now() - start) / eventMs))
        while (version < due) {
          version++
          invalidate({ queryKey })
        }
      }, eventMs)
      await new Promise((resolve) => {
        observer.subscribe(({ data }) => {
          shownAt.push(performance.now())
          if (data === events) resolve()
        })
      })
      clearInterval(timer)
      return Math.round(Math.max(...gaps(shownAt)))
    },
    check() {
      expectSame('the version shown', observer.getCurrentResult().data, events)
      // A timer may fire a little before its time by this clock.
      const early = gaps(askedAt).filter((gap) => gap < leastGap * 0.9)
      expectSame('requests that came too soon', early.length, 0)
    },
    dispose: () => client.clear(),
  }
}

export default {
  title:
    'Longest wait for new data in 2 s of 200 invalidations a second, with replies that take 100 ms, against the peer',
  metric: 'count',
  unit: 'ms',
  target: 5,
  warmUps: 0,
  samples: 1,
  subject: ({ scaled }) =>
    invalidateSteadily(
      scaled(400),
      { QueryClient, QueryObserver },
      (client) => throttleInvalidation(client, { everyMs }),
      everyMs,
    ),
  baseline: ({ scaled }) =>
    invalidateSteadily(
      scaled(400),
      peer,
      (client) => (filters) => client.invalidateQueries(filters),
      0,
    ),
}
