import type {
  QueryObserverBaseResult,
  QueryObserverResult,
  RefetchOptions,
} from '../../../core/index.js'

export type QueryStatus = 'idle' | 'loading' | 'error' | 'success'

interface Flags<Status extends QueryStatus> {
  /** `'idle'` or `'loading'` until there is data, then `'success'`; `'error'` after a failure. */
  status: Status
  /** There is no data, and none is being fetched. */
  isIdle: Status extends 'idle' ? true : false
  /** There is no data yet, and it is being fetched. */
  isLoading: Status extends 'loading' ? true : false
  /** The latest fetch failed. */
  isError: Status extends 'error' ? true : false
  /** There is data. */
  isSuccess: Status extends 'success' ? true : false
}

type Outcome<Data, Failure> =
  | (Flags<'idle'> & {
      /** The latest data; `undefined` until some has come. */
      data: undefined
      /** Why the latest fetch failed, or `null`. */
      error: null
    })
  | (Flags<'loading'> & {
      /** The latest data; `undefined` until some has come. */
      data: undefined
      /** Why the latest fetch failed, or `null`. */
      error: null
    })
  | (Flags<'error'> & {
      /** The latest data; `undefined` until some has come. */
      data: Data | undefined
      /** Why the latest fetch failed, or `null`. */
      error: Failure
    })
  | (Flags<'success'> & {
      /** The latest data; `undefined` until some has come. */
      data: Data
      /** Why the latest fetch failed, or `null`. */
      error: null
    })

/** A query's result as react-query 3 gave it. */
export type UseQueryResult<Data = unknown, Failure = unknown> = Outcome<Data, Failure> &
  Omit<QueryObserverBaseResult<Data, Failure>, keyof Outcome<Data, Failure> | 'refetch'> & {
    /** `data` is the last key's, kept by `keepPreviousData`. */
    isPreviousData: boolean
    /**
     * Fetches again, even if the data is fresh or `enabled` is false. Resolves with the new result.
     */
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
