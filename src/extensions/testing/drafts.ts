import { DraftObserver, QueryClient } from 'freshet-query'
import { answeredByHand, type Deferred } from './deferred.js'
import { pass } from './fake-clock.js'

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
    /** Saves, and gives the newest call of the `save` option. */
    async send() {
      void observer.actions.save()
      await pass()
      return save.calls[save.calls.length - 1]
    },
    serve: (next: unknown) => void client.setQueryData(queryKey, next),
  }
}

export function answer(call: Deferred<unknown>, reply?: unknown): Promise<void> {
  call.resolve(reply)
  return pass()
}

/** By default as a request does whose reply is lost. */
export function fail(call: Deferred<unknown>, fields: object = {}): Promise<void> {
  call.reject(Object.assign(new TypeError('Failed to fetch'), fields))
  return pass()
}

/** A `Storage` whose items the test can see in `items`. */
export function memoryStorage(initial: Record<string, string> = {}) {
  const items = new Map(Object.entries(initial))
  return {
    items,
    get length() {
      return items.size
    },
    key: (position: number) => [...items.keys()][position] ?? null,
    getItem: (name: string) => items.get(name) ?? null,
    setItem: (name: string, text: string) => void items.set(name, text),
    removeItem: (name: string) => void items.delete(name),
  }
}
