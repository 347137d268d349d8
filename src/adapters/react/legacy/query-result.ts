import type {
  QueryObserverBaseResult,
  QueryObserverResult,
  RefetchOptions,
} from '../../../core/index.js'

export type QueryStatus = 'idle' | 'loading' | 'error' | 'success'

interface Flags<Status extends QueryStatus> {
  status: Status
  isIdle: Status extends 'idle' ? true : false
  isLoading: Status extends 'loading' ? true : false
  isError: Status extends 'error' ? true : false
  isSuccess: Status extends 'success' ? true : false
}

type Outcome<Data, Failure> =
  | (Flags<'idle'> & { data: undefined; error: null })
  | (Flags<'loading'> & { data: undefined; error: null })
  | (Flags<'error'> & { data: Data | undefined; error: Failure })
  | (Flags<'success'> & { data: Data; error: null })

/** A query's result as react-query 3 gave it. */
export type UseQueryResult<Data = unknown, Failure = unknown> = Outcome<Data, Failure> &
  Omit<QueryObserverBaseResult<Data, Failure>, keyof Outcome<Data, Failure> | 'refetch'> & {
    isPreviousData: boolean
    refetch: (options?: RefetchOptions) => Promise<UseQueryResult<Data, Failure>>
    /** Removes the query from the cache. */
    remove: () => void
  }

type Action = (...args: any[]) => Promise<QueryObserverResult>

const translatedActions = /* @__PURE__ */ new WeakMap<Action, Action>()

/** An action that resolves with a legacy result. It keeps its identity, for effects' dependencies. */
function translated(action: Action): Action {
  if (!translatedActions.has(action)) {
    translatedActions.set(action, (options) => action(options).then(toLegacyResult as never))
  }
  return translatedActions.get(action)!
}

export function toLegacyResult(result: QueryObserverResult): Omit<UseQueryResult, 'remove'> {
  const isFetching = result.fetchStatus !== 'idle'
  const status = result.status !== 'pending' ? result.status : isFetching ? 'loading' : 'idle'
  return {
    ...result,
    status,
    isIdle: status === 'idle',
    isLoading: status === 'loading',
    isFetching,
    isPreviousData: false,
    refetch: translated(result.refetch) as never,
  }
}
