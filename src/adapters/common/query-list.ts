import type {
  DefaultError,
  DefinedQueryObserverResult,
  QueriesPlaceholderDataFunction,
  QueryFunction,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
  ThrowOnError,
} from '../../core/index.js'
import type { WithInitialData } from './initial-data.js'

type Or<Inferred, Fallback> = unknown extends Inferred ? Fallback : Inferred

/** What one entry of a list says about its query, with defaults for what it leaves out. */
interface Described<Fetched = unknown, Failure = unknown, Data = unknown, Key = QueryKey> {
  fetched: Fetched
  failure: Or<Failure, DefaultError>
  data: Or<Data, Fetched>
  key: Key extends QueryKey ? Key : QueryKey
}

type Field<Entry, Name> = Name extends keyof Entry ? Entry[Name] : unknown

/** Inside an inferred list, `skipToken` widens to `symbol`. */
type FromOptions<Entry> = Entry extends {
  queryFn?: QueryFunction<infer Fetched, infer Key> | symbol
  select?: (data: never) => infer Data
  throwOnError?: ThrowOnError<any, infer Failure, any, any>
}
  ? Described<Fetched, Failure, Data, Key>
  : Described

/**
 * An entry is a query's options. As an explicit type argument it may also be
 * `[Fetched, Failure, Data]` or `{ queryFnData, error, data }`, with parts left out.
 */
export type DescribeEntry<Entry> = Entry extends readonly unknown[]
  ? Described<Field<Entry, '0'>, Field<Entry, '1'>, Field<Entry, '2'>>
  : Entry extends { queryFnData: unknown } | { data: unknown }
    ? Described<Field<Entry, 'queryFnData'>, Field<Required<Entry>, 'error'>, Field<Entry, 'data'>>
    : FromOptions<Entry>

/** The options of one query in a list. Entries come and go, so a placeholder gets no previous data. */
export type ListedQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>, 'placeholderData'> & {
  placeholderData?: Fetched | QueriesPlaceholderDataFunction<Fetched>
}

/** The options that an entry must satisfy, so that its callbacks agree with its `queryFn`. */
export type EntryOptions<Entry> =
  DescribeEntry<Entry> extends {
    fetched: infer Fetched
    failure: infer Failure
    data: infer Data
    key: infer Key extends QueryKey
  }
    ? ListedQueryOptions<Fetched, Failure, Data, Key>
    : never

/** Whether an entry's `initialData` rules out `undefined`. */
export type HasInitialData<Entry> =
  Entry extends WithInitialData<DescribeEntry<Entry>['fetched']> ? true : false

/** The result of one entry. */
export type EntryResult<Entry> = Entry extends unknown
  ? HasInitialData<Entry> extends true
    ? DefinedQueryObserverResult<DescribeEntry<Entry>['data'], DescribeEntry<Entry>['failure']>
    : QueryObserverResult<DescribeEntry<Entry>['data'], DescribeEntry<Entry>['failure']>
  : never

/**
 * The options of a list of queries, entry by entry. `Extra` holds an adapter's own options.
 * The bare `Entries` branch is never taken: it is there for TypeScript to infer the list from.
 */
export type QueriesOptions<
  Entries extends unknown[],
  Extra = unknown,
> = readonly unknown[] extends Entries
  ? Entries
  : { [Index in keyof Entries]: EntryOptions<Entries[Index]> & Extra }

/**
 * The type of a `queries` parameter. The spreads make TypeScript infer a tuple, and the second
 * member types the parameters of inline callbacks while `Entries` is not yet known.
 */
export type QueriesInput<Entries extends unknown[], Extra = unknown> =
  | readonly [...QueriesOptions<Entries, Extra>]
  | readonly [...{ [Index in keyof Entries]: EntryOptions<Entries[Index]> & Extra }]

/** The results of a list of queries: a tuple for a tuple, an array for an array. */
export type QueriesResults<Entries extends unknown[]> = {
  [Index in keyof Entries]: EntryResult<Entries[Index]>
}
