import { replaceEqualDeep } from '../../../core/index.js'
import type {
  Query,
  QueryClient,
  QueryFunctionContext,
  QueryKey as ArrayKey,
  QueryObserverOptions,
} from '../../../core/index.js'
import { suspenseOptions } from '../queries/suspense-options.js'
import { takesKeyParts } from './takes-key-parts.js'

/** A string stands for the array that holds it. */
export type QueryKey = string | ArrayKey

type AsArray<Key> = Key extends ArrayKey ? Key : [Key]

/** Takes the context, as in react-query 3. With two or more parameters it takes the key's parts, as in 2. */
export type QueryFunction<Fetched = unknown, Key extends QueryKey = QueryKey> = (
  context: Omit<QueryFunctionContext, 'queryKey' | 'pageParam'> & {
    queryKey: AsArray<Key>
    pageParam?: any
  },
) => Fetched | Promise<Fetched>

export type KeyPartsFunction<Fetched = unknown> = (...keyParts: any[]) => Fetched | Promise<Fetched>

export interface QueryCallbacks<Data = unknown, Failure = unknown> {
  /** Runs in this component after a fetch has succeeded. */
  onSuccess?: (data: Data) => void
  /** Runs in this component after a fetch has failed. */
  onError?: (error: Failure) => void
  /** Runs after `onSuccess` or `onError`. */
  onSettled?: (data: Data | undefined, error: Failure | null) => void
}

type Renamed =
  'queryKey' | 'queryFn' | 'refetchInterval' | 'notifyOnChangeProps' | 'placeholderData'

/** Today's options, and those that react-query 2 and 3 had under other names or in other forms. */
export interface UseQueryOptions<
  Fetched = unknown,
  Failure = unknown,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>
  extends
    Omit<QueryObserverOptions<Fetched, Failure, Data, Fetched>, Renamed>,
    QueryCallbacks<Data, Failure> {
  /** Names the data. It holds everything that `queryFn` depends on. */
  queryKey?: Key
  /** Loads the data. It throws on failure, and never gives `undefined`. */
  queryFn?: QueryFunction<Fetched, Key>
  /** The old name of `gcTime`: milliseconds that an unused entry stays. By default 5 minutes. */
  cacheTime?: number
  /** Show the last key's data while the next key's loads. The default is `false`. */
  keepPreviousData?: boolean
  /** Shown while there is no data, and never cached. */
  placeholderData?: Fetched | (() => Fetched | undefined)
  /** If it returns `true`, the old data is kept in place of the new. */
  isDataEqual?: (oldData: Fetched | undefined, newData: Fetched) => boolean
  /** The old name of `throwOnError`. */
  useErrorBoundary?: boolean | ((error: Failure) => boolean)
  /** Milliseconds between polls, or `false` (the default) for none. */
  refetchInterval?: number | false | ((data: Data | undefined, query: Query) => number | false)
  /** Accepted and ignored: a legacy hook renders on every change. */
  notifyOnChangeProps?: string[] | 'tracked'
  /** Has no effect: these hooks render on every change. */
  notifyOnChangePropsExclusions?: string[]
}

/** Options of any shape: the typed signatures are those of the hooks and methods. */
export type Loose = Record<string, any>

export const isKey = (value: unknown): value is QueryKey =>
  typeof value === 'string' || Array.isArray(value)

export const arrayKey = (key: unknown): ArrayKey =>
  (typeof key === 'string' ? [key] : key) as ArrayKey

function asOneObject([first, second, third]: unknown[]): Loose | undefined {
  if (!isKey(first)) return first as Loose | undefined
  if (typeof second === 'function') return { ...(third as Loose), queryKey: first, queryFn: second }
  return { ...((second ?? third) as Loose), queryKey: first }
}

/** Reads `(key, queryFn?, options?)`, `(key, options)` or `(options)`. */
export function readQueryArguments(args: unknown[]): Loose {
  const given = asOneObject(args)
  if (!isKey(given?.queryKey)) {
    throw new TypeError(
      "A query needs a key, which is a string or an array: write ('notes', queryFn) or ({ queryKey: 'notes', queryFn }). To wait for a value, use the option `enabled`.",
    )
  }
  // The object call of react-query 2 keeps its options in `config`.
  const { config, ...options } = given
  return withCurrentNames({ ...options, ...config, queryKey: arrayKey(given.queryKey) })
}

export function withCurrentNames({ cacheTime, useErrorBoundary, ...options }: Loose = {}): Loose {
  if (cacheTime !== undefined) options.gcTime = cacheTime
  if (useErrorBoundary !== undefined) options.throwOnError = useErrorBoundary
  return options
}

/** Calls a function of react-query 2 with the key's parts, and then the page's parameter, if any. */
export const spreadKeyInto =
  (queryFn: KeyPartsFunction) =>
  (context: QueryFunctionContext): unknown =>
    queryFn(...context.queryKey, ...(context.pageParam === undefined ? [] : [context.pageParam]))

/** Adds the client's defaults, which may be legacy options too, and puts all in today's terms. */
export function toCurrentOptions(client: QueryClient, given: Loose): Loose {
  const options: Loose = { ...client.defaultQueryOptions(given as QueryObserverOptions) }
  const { queryFn, isDataEqual, refetchInterval, select } = options
  if (takesKeyParts(queryFn)) options.queryFn = spreadKeyInto(queryFn)
  if (isDataEqual) {
    options.structuralSharing = (old: unknown, next: unknown) =>
      isDataEqual(old, next) ? old : replaceEqualDeep(old, next)
  }
  if (typeof refetchInterval === 'function') {
    options.refetchInterval = (query: Query) =>
      refetchInterval(selected(query.state.data, select), query)
  }
  // A first attempt was made even offline.
  options.networkMode ??= 'offlineFirst'
  options.notifyOnChangeProps = 'all'
  if (!options.suspense) return options
  const { enabled = true, throwOnError, placeholderData } = options
  return enabled
    ? { ...suspenseOptions(client, options), throwOnError, placeholderData }
    : { ...options, suspense: false }
}

export const selected = (data: unknown, select?: (data: unknown) => unknown): unknown =>
  select && data !== undefined ? select(data) : data
