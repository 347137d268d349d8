import { DraftObserver, QueryClient } from 'freshet-query'
import { answeredByHand } from './deferred.js'

export const queryKey = ['book']

/** A mounted draft of `data`, whose fetches and saves the test answers by hand. */
export function mountDraft(data: unknown, extra: object = {}, client = new QueryClient()) {
  const queryFn = answeredByHand()
  const save = answeredByHand()
  const options = { queryKey, queryFn, save, staleTime: Infinity, ...extra }
  if (data !== undefined) client.setQueryData(queryKey, data)
  const observer = new DraftObserver<any>(client, options)
  const seen: any[] = []
  const unmount = observer.subscribe((result) => seen.push(result))
  return {
    client,
    observer,
    options,
    seen,
    unmount,
    fetches: queryFn.calls,
    saves: save.calls,
    now: () => observer.getCurrentResult(),
    type: (fields: object) => observer.actions.update((value: object) => ({ ...value, ...fields })),
    serve: (next: unknown) => void client.setQueryData(queryKey, next),
  }
}

/** A `Storage` whose items the test can see in `items`. */
export function memoryStorage(initial: Record<string, string> = {}) {
  const items = new Map(Object.entries(initial))
  return {
    items,
    getItem: (name: string) => items.get(name) ?? null,
    setItem: (name: string, text: string) => void items.set(name, text),
    removeItem: (name: string) => void items.delete(name),
  }
}
