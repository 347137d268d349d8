import { QueryClient as CurrentClient } from '../../../core/index.js'
import type {
  CancelOptions,
  DefaultOptions as CurrentDefaults,
  InferDataFromTag,
  InfiniteData,
  QueryClientConfig,
  QueryKey as ArrayKey,
  QueryState,
  RefetchOptions,
  SetDataOptions,
  Updater,
} from '../../../core/index.js'
import { readFilterArguments, readMutationFilterArguments } from './filter-arguments.js'
import type { FilterArguments, MutationFilters, QueryFilters } from './filter-arguments.js'
import { readMutationArguments, type UseMutationOptions } from './mutation-arguments.js'
import { withPageOptions, type PageOptions } from './page-options.js'
import {
  arrayKey,
  readQueryArguments,
  toCurrentOptions,
  withCurrentNames,
} from './query-arguments.js'
import type { QueryFunction, QueryKey, UseQueryOptions } from './query-arguments.js'

export interface DefaultOptions extends Omit<CurrentDefaults, 'queries' | 'mutations'> {
  /** Options for every query. */
  queries?: UseQueryOptions
  /** Options for every mutation. */
  mutations?: UseMutationOptions<unknown, unknown, unknown>
}

type FetchArguments<Fetched, Key extends QueryKey, Options> =
  | [options: Options & { queryKey: Key; queryFn?: QueryFunction<Fetched, Key> }]
  | [queryKey: Key, queryFn: QueryFunction<Fetched, Key>, options?: Options]
  | [queryKey: Key, options?: Options & { queryFn?: QueryFunction<Fetched, Key> }]

type FetchOptions<Cached> = Omit<UseQueryOptions<Cached>, 'queryKey' | 'queryFn'>
type FetchPagesOptions<Page> = FetchOptions<InfiniteData<Page>> & PageOptions<Page>

type DataAt<Key, Fallback> = Key extends ArrayKey ? InferDataFromTag<Fallback, Key> : Fallback

/** The methods whose arguments react-query 3 took in other forms. Each still takes today's. */
interface LegacyMethods {
  /** Replaces the options for every query and mutation. */
  setDefaultOptions(options: DefaultOptions): void
  setQueryDefaults(queryKey: QueryKey, options: UseQueryOptions<any, any, any, any>): void
  /** The defaults that were set for a query's key. */
  getQueryDefaults(queryKey: QueryKey): ReturnType<CurrentClient['getQueryDefaults']>
  setMutationDefaults(mutationKey: QueryKey, options: UseMutationOptions<any, any, any, any>): void
  /** The defaults that were set for a mutation's key. */
  getMutationDefaults(mutationKey: QueryKey): ReturnType<CurrentClient['getMutationDefaults']>
  getQueryData<Data = unknown, Key extends QueryKey = QueryKey>(
    queryKey: Key,
    filters?: QueryFilters,
  ): DataAt<Key, Data> | undefined
  /** The state of a key's entry, if it has one. */
  getQueryState<Data = unknown, Failure = unknown>(
    queryKey: QueryKey,
  ): QueryState<Data, Failure> | undefined
  setQueryData<Data>(
    queryKey: QueryKey,
    updater: Updater<Data | undefined, Data | undefined>,
    options?: SetDataOptions,
  ): Data | undefined
  /** The key and the data of each matching query. */
  getQueriesData<Data = unknown>(
    keyOrFilters: QueryKey | QueryFilters,
  ): [ArrayKey, Data | undefined][]
  /** Writes the data of each matching query. */
  setQueriesData<Data>(
    keyOrFilters: QueryKey | QueryFilters,
    updater: Updater<Data | undefined, Data | undefined>,
    options?: SetDataOptions,
  ): [ArrayKey, Data | undefined][]
  isFetching(...args: FilterArguments): number
  isMutating(keyOrFilters?: QueryKey | MutationFilters): number
  /** Deletes the matching queries. */
  removeQueries(...args: FilterArguments): void
  resetQueries(...args: FilterArguments<RefetchOptions>): Promise<void>
  cancelQueries(...args: FilterArguments<CancelOptions>): Promise<void>
  invalidateQueries(...args: FilterArguments<RefetchOptions>): Promise<void>
  /** Refetches the matching queries. */
  refetchQueries(...args: FilterArguments<RefetchOptions>): Promise<void>
  fetchQuery<Data = unknown, Key extends QueryKey = QueryKey>(
    ...args: FetchArguments<Data, Key, FetchOptions<NoInfer<Data>>>
  ): Promise<Data>
  prefetchQuery<Data = unknown, Key extends QueryKey = QueryKey>(
    ...args: FetchArguments<Data, Key, FetchOptions<NoInfer<Data>>>
  ): Promise<void>
  /** Gives an infinite query's pages, and fetches them unless they are fresh. */
  fetchInfiniteQuery<Page = unknown, Key extends QueryKey = QueryKey>(
    ...args: FetchArguments<Page, Key, FetchPagesOptions<NoInfer<Page>>>
  ): Promise<InfiniteData<Page>>
  /** Like `fetchInfiniteQuery`, but gives nothing and never rejects. */
  prefetchInfiniteQuery<Page = unknown, Key extends QueryKey = QueryKey>(
    ...args: FetchArguments<Page, Key, FetchPagesOptions<NoInfer<Page>>>
  ): Promise<void>
  /** Runs a mutation without a component, and gives a promise of its data. */
  executeMutation<Data = unknown, Variables = void>(
    options: UseMutationOptions<Data, unknown, Variables> & { variables?: Variables },
  ): Promise<Data>
}

/** A client that takes the calls of react-query 3 as well as today's. */
export type QueryClient = LegacyMethods & CurrentClient

type Translate = (args: any[], client: CurrentClient) => unknown[]

const keyFirst: Translate = ([key, ...rest]) => [arrayKey(key), ...rest]
const keyAndOptions: Translate = ([key, options]) => [arrayKey(key), withCurrentNames(options)]
const filtersFirst: Translate = ([first, ...rest]) => [readFilterArguments([first])[0], ...rest]
const query: Translate = (args, client) => [toCurrentOptions(client, readQueryArguments(args))]
const pages: Translate = (args, client) => [
  withPageOptions(client, toCurrentOptions(client, readQueryArguments(args))),
]

const currentDefaults = ({ queries, mutations, ...others }: DefaultOptions = {}) => ({
  ...others,
  queries: withCurrentNames(queries),
  mutations: withCurrentNames(mutations),
})

/** For each method, how its legacy arguments become today's. */
const translations: Record<Exclude<keyof LegacyMethods, 'executeMutation'>, Translate> = {
  setDefaultOptions: ([options]) => [currentDefaults(options)],
  setQueryDefaults: keyAndOptions,
  getQueryDefaults: keyFirst,
  setMutationDefaults: keyAndOptions,
  getMutationDefaults: keyFirst,
  getQueryData: ([key, filters], client) => [
    filters?.exact === false
      ? (client.getQueryCache().findAll(readFilterArguments([key, filters])[0])[0]?.queryKey ??
        arrayKey(key))
      : arrayKey(key),
  ],
  getQueryState: keyFirst,
  setQueryData: keyFirst,
  getQueriesData: filtersFirst,
  setQueriesData: filtersFirst,
  isFetching: readFilterArguments,
  isMutating: (args) => [readMutationFilterArguments(args)],
  removeQueries: readFilterArguments,
  resetQueries: readFilterArguments,
  cancelQueries: readFilterArguments,
  invalidateQueries: readFilterArguments,
  refetchQueries: readFilterArguments,
  fetchQuery: query,
  prefetchQuery: query,
  fetchInfiniteQuery: pages,
  prefetchInfiniteQuery: pages,
}

/** The legacy methods, calling those that `client` has now. */
function legacyMethodsOf(client: CurrentClient): Record<string, unknown> {
  const methods: Record<string, unknown> = {
    executeMutation: ({ variables, ...options }: { variables?: void }) =>
      client
        .getMutationCache()
        .build(client, readMutationArguments(client, [options]))
        .execute(variables),
  }
  for (const [name, translate] of Object.entries(translations)) {
    const method = Reflect.get(client, name)
    methods[name] = (...args: unknown[]) => method.apply(client, translate(args, client))
  }
  return methods
}

type LegacyConfig = Omit<QueryClientConfig, 'defaultOptions'> & {
  /**
   * Options for every query and mutation. Their own options, and the defaults for their key, come
   * first.
   */
  defaultOptions?: DefaultOptions
}

/** Makes a client that takes the calls of react-query 3 as well as today's. */
export const QueryClient = class extends CurrentClient {
  constructor(config: LegacyConfig = {}) {
    super({ ...config, defaultOptions: currentDefaults(config.defaultOptions) })
    Object.assign(this, legacyMethodsOf(this))
  }
} as new (config?: LegacyConfig) => QueryClient

const views = /* @__PURE__ */ new WeakMap<CurrentClient, QueryClient>()

/** Gives legacy files a client that takes their calls, even once the app makes today's client. */
export function legacyViewOf(client: CurrentClient): QueryClient {
  if (client instanceof QueryClient) return client
  if (!views.has(client)) {
    const methods = legacyMethodsOf(client)
    const get = (_target: unknown, name: string) => {
      const member = Reflect.get(client, name)
      // Bound, because a proxy cannot reach the client's private fields.
      return typeof member === 'function'
        ? (methods[name] ??= member.bind(client))
        : (member ?? methods[name])
    }
    views.set(client, new Proxy(client, { get }) as QueryClient)
  }
  return views.get(client)!
}
