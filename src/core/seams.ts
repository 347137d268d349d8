// Where extensions join the engine. It keeps one optional hook at each place, and the lists behind
// the hooks are here, so that an app without extensions bundles none of them.
import type { InvalidationListener, QueryClient } from './client/query-client.js'
import type { FetchInterceptor } from './fetching/fetch.js'
import type { MutationInterceptor } from './mutations/mutation-options.js'

type Remove = () => void

const lists = /* @__PURE__ */ new WeakMap<object, Set<unknown>>()

/** Adds to a host's list, and has the hook set anew whenever that list changes. */
function enlist<Item>(host: object, item: Item, setHook: (items: Array<Item>) => void): Remove {
  const items = (lists.get(host) ?? new Set()) as Set<Item>
  lists.set(host, items.add(item))
  setHook([...items])
  return () => {
    items.delete(item)
    setHook([...items])
  }
}

/** Wraps each attempt of every fetch, around the interceptors that were added earlier. */
export function interceptFetches(client: QueryClient, interceptor: FetchInterceptor): Remove {
  const cache = client.getQueryCache()
  return enlist(cache, interceptor, (all) => {
    cache.interceptor = all.reduce<FetchInterceptor | undefined>(
      (inner, outer) => (load, fetch) =>
        outer(async () => (inner ? inner(load, fetch) : load()), fetch),
      undefined,
    )
  })
}

/** Wraps the sending of every mutation, around its own interceptor and those added earlier. */
export function interceptMutations(client: QueryClient, interceptor: MutationInterceptor): Remove {
  const cache = client.getMutationCache()
  return enlist(cache, interceptor, (all) => {
    cache.interceptor = (mutation, context) => {
      const wrappers = all.map((each) => each(mutation, context))
      return (send) =>
        wrappers.reduce<typeof send>((inner, wrap) => (wrap ? () => wrap(inner) : inner), send)()
    }
  })
}

/** Unlike a cache subscriber, the listener hears of an invalidation that changes nothing here. */
export function watchInvalidations(client: QueryClient, listener: InvalidationListener): Remove {
  return enlist(client, listener, (all) => {
    client.onInvalidate = (...invalidation) => all.forEach((each) => each(...invalidation))
  })
}
