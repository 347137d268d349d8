import * as peer from '@tanstack/query-core'
import * as freshet from 'freshet-query'
import { expect, test } from 'vitest'
import { paging, queryKey } from '../testing/stage.js'

const ours: Record<string, any> = freshet

test.for(Object.entries(peer))("exports %s, of the peer's kind", ([name, theirs]) => {
  expect(typeof ours[name]).toBe(typeof theirs)
})

function membersOf(object: object | null): string[] {
  if (!object || object === Object.prototype) return []
  return [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))]
}

/** Protected in the peer's declarations, or calls between its own classes. */
const notPublic =
  'listeners onSubscribe onUnsubscribe bindMethods createResult optionalRemove scheduleGc updateGcTime clearGcTimeout onQueryUpdate onMutationUpdate canRun runNext'.split(
    ' ',
  )

function instancesOf(engine: any) {
  const client = new engine.QueryClient()
  const options = { queryKey, ...paging }
  return {
    QueryClient: client,
    QueryCache: client.getQueryCache(),
    MutationCache: client.getMutationCache(),
    Query: client.getQueryCache().build(client, options),
    Mutation: client.getMutationCache().build(client, {}),
    QueryObserver: new engine.QueryObserver(client, options),
    InfiniteQueryObserver: new engine.InfiniteQueryObserver(client, options),
    QueriesObserver: new engine.QueriesObserver(client, []),
    MutationObserver: new engine.MutationObserver(client, {}),
    focusManager: engine.focusManager,
    onlineManager: engine.onlineManager,
    notifyManager: engine.notifyManager,
    timeoutManager: engine.timeoutManager,
    environmentManager: engine.environmentManager,
  }
}

test.for(Object.entries(instancesOf(peer)))(
  "%s has the peer's public members",
  ([name, theirs]) => {
    const instance = (instancesOf(ours) as any)[name]
    const isProtected = (member: string) =>
      notPublic.includes(member) || (member === 'fetch' && name.endsWith('Observer'))
    expect(
      membersOf(theirs).filter((member) => !isProtected(member) && !(member in instance)),
    ).toEqual([])
  },
)
