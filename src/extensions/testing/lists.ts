import { MutationObserver, optimistic, QueryClient, QueryObserver } from 'freshet-query'
import { answeredByHand } from './deferred.js'

export const queryKey = ['letters']

/** An observed list, and a mutation that appends to it. The test answers every request by hand. */
export function mountList(initial: string[] | undefined, extra: object = {}) {
  const client = new QueryClient()
  const queryFn = answeredByHand()
  const mutationFn = answeredByHand()
  if (initial) client.setQueryData(queryKey, initial)
  const listOptions = { queryKey, queryFn, staleTime: Infinity, retry: false }
  const observer = new QueryObserver<string[]>(client, listOptions)
  /** Each list that was shown, as text. */
  const shown: string[] = []
  const unmount = observer.subscribe(({ data }) => {
    if (data && data.join('') !== shown.at(-1)) shown.push(data.join(''))
  })
  const options = optimistic({
    mutationFn,
    apply: (letter: string, edit) => edit(queryKey, (list: string[]) => [...list, letter]),
    ...extra,
  })
  return {
    client,
    observer,
    listOptions,
    options,
    shown,
    unmount,
    fetches: queryFn.calls,
    writes: mutationFn.calls,
    now: () => client.getQueryData<string[]>(queryKey)?.join(''),
    add: (letter: string, more: object = {}) =>
      new MutationObserver(client, { ...options, ...more }).mutate(letter).catch((error) => error),
  }
}
