import { dehydrate, QueryClient } from 'freshet-query'

/** A persister that holds `data` under the key `['note']`, and takes 10 ms to read it, or to fail. */
export function memoryPersister(data) {
  const earlier = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })
  earlier.setQueryData(['note'], data)
  let stored = { buster: '', timestamp: Date.now(), clientState: dehydrate(earlier) }
  return {
    storedNote: () => stored?.clientState.queries[0]?.state.data,
    persistClient: (next) => void (stored = next),
    removeClient: () => void (stored = undefined),
    restoreClient: () =>
      new Promise((resolve, reject) =>
        setTimeout(() => (data instanceof Error ? reject(data) : resolve(stored)), 10),
      ),
  }
}
