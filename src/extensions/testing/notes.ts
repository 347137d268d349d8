import { MutationObserver, optimistic, QueryClient, QueryObserver } from 'freshet-query'
import { answeredByHand } from './deferred.js'
import { pass } from './fake-clock.js'

const queryKey = ['notes']

export async function answer(call: any, reply?: unknown): Promise<void> {
  call.resolve(reply)
  await pass()
}

export async function refuse(call: any): Promise<Error> {
  const error = new Error('refused')
  call.reject(error)
  await pass()
  return error
}

/** An observed list of notes, and writes to it. The test answers every request by hand. */
export function mountNotes(initial: unknown = []) {
  const client = new QueryClient()
  const queryFn = answeredByHand()
  const mutationFn = answeredByHand()
  client.setQueryData(queryKey, initial)
  const observer = new QueryObserver(client, {
    queryKey,
    queryFn,
    staleTime: Infinity,
    retry: false,
  })
  /** Each version of the data that was shown. */
  const shown: unknown[] = []
  const unmount = observer.subscribe(
    ({ data }) => data === (shown.at(-1) ?? initial) || shown.push(data),
  )
  const editing = (update: (data: any, variables: any) => unknown, more?: object) =>
    optimistic<any, Error, any>({
      mutationFn,
      apply: (variables, edit) => edit(queryKey, (data) => update(data, variables)),
      ...more,
    })
  return {
    client,
    observer,
    shown,
    unmount,
    mutationFn,
    editing,
    fetches: queryFn.calls,
    requests: mutationFn.calls,
    create: editing((notes, note) => [...notes, note], {
      realIds: (saved: any, note: any) => ({ [note.id]: saved?.id }),
    }),
    rename: editing((notes, note) =>
      notes.map((each: any) => (each.id === note.id ? { ...each, ...note } : each)),
    ),
    remove: editing((notes, id) => notes.filter((each: any) => each.id !== id)),
    now: (): any => observer.getCurrentResult().data,
    send: (options: object, variables?: unknown): Promise<any> =>
      new MutationObserver<any, Error, any>(client, options)
        .mutate(variables)
        .catch((error) => error),
  }
}
