// A world's client, whose caches log their callbacks and events.
import type { Site } from './reactions.js'
import type { World } from './world.js'

function makeQueryCache(world: World) {
  const { log, reactions, spies } = world
  const callback =
    (name: string) =>
    (...args: any[]) => {
      log.record(`query ${args.at(-1).queryHash}`, name, args.slice(0, -1))
      reactions.reach(`cache ${name}` as Site)
    }
  const cache = new spies.classes.QueryCache(
    world.given('query cache', {
      onSuccess: callback('onSuccess'),
      onError: callback('onError'),
      onSettled: callback('onSettled'),
    }),
  )
  cache.subscribe(({ type, action, query }: any) => {
    if (type === 'added') spies.adopt(query)
    log.record(`query ${query.queryHash}`, type, action && { action, state: query.state })
    reactions.reach(`query ${type}` as Site)
  })
  return spies.adopt(cache)
}

function makeMutationCache(world: World) {
  const { log, spies } = world
  const callback =
    (name: string) =>
    (...args: any[]) =>
      log.record(`mutation ${args.at(-2).mutationId}`, `cache ${name}`, args.slice(0, -2))
  const cache = new spies.classes.MutationCache(
    world.given('mutation cache', {
      onMutate: callback('onMutate'),
      onSuccess: callback('onSuccess'),
      onError: callback('onError'),
      onSettled: callback('onSettled'),
    }),
  )
  cache.subscribe(({ type, action, mutation }: any) => {
    if (type === 'added') spies.adopt(mutation)
    const channel = mutation ? `mutation ${mutation.mutationId}` : 'idle mutation observers'
    log.record(channel, type, action && { action, state: mutation.state })
  })
  return spies.adopt(cache)
}

export function makeClient(world: World) {
  const { engine, setup, spies } = world
  const queries: object = {
    gcTime: 8009,
    ...(setup.hasOwnHash && { queryKeyHashFn: (key: unknown[]) => `own${engine.hashKey(key)}` }),
  }
  const client = new spies.classes.QueryClient({
    queryCache: makeQueryCache(world),
    mutationCache: makeMutationCache(world),
    defaultOptions: { queries: world.given('query', queries), mutations: { gcTime: 8009 } },
  })
  client.setMutationDefaults(['save'], {
    mutationFn: (variables) => world.server.request(`send ${variables}`),
  })
  if (setup.hasKeyDefaults) client.setQueryDefaults(['b', { id: 1 }], { staleTime: 1009 })
  return spies.adopt(client)
}
