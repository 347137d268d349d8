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

/**
 * What one entry of a list says about its query. No type here asks about `Key`: where that is
 * generic, TypeScript would put off the answer, and accept nothing meanwhile.
 */
export interface Described<Fetched, Failure, Data, Key extends QueryKey> {
  fetched: Fetched
  failure: Failure
  data: Data
  key: Key
}

type Field<Entry, Name, Fallback = unknown> = Name extends keyof Entry
  ? Required<Entry>[Name]
  : Fallback

/** What options show of their types. Inside an inferred list, `skipToken` widens to `symbol`. */
interface Clues<Fetched, Failure, Data, Key extends QueryKey> {
  queryFn?: QueryFunction<Fetched, Key> | symbol
  select?: (data: never) => Data
  throwOnError?: ThrowOnError<any, Failure, any, any>
}

/** A declared type of options may have no `throwOnError` to show its error by. */
interface DeclaredClues<Fetched, Failure, Data, Key extends QueryKey> extends Clues<
  Fetched,
  Failure,
  Data,
  Key
> {
  retryDelay?: number | ((failureCount: number, error: Failure) => number)
}

/** As an explicit type argument, an entry may be `[Fetched, Failure, Data]` or `{ queryFnData, error, data }`. */
type Spelt = readonly unknown[] | { queryFnData: unknown } | { data: unknown }

type DescribeSpelt<Entry, UnsaidFailure> = Entry extends readonly unknown[]
  ? Described<
      Field<Entry, '0'>,
      Field<Entry, '1', UnsaidFailure>,
      Field<Entry, '2', Field<Entry, '0'>>,
      QueryKey
    >
  : Described<
      Field<Entry, 'queryFnData'>,
      Field<Entry, 'error', UnsaidFailure>,
      Field<Entry, 'data', Field<Entry, 'queryFnData'>>,
      QueryKey
    >

/** An entry's types, with defaults for what it leaves out. `UnsaidFailure` is for a spelt entry without an error. */
export type DescribeEntry<Entry, UnsaidFailure = unknown> = Entry extends Spelt
  ? DescribeSpelt<Entry, UnsaidFailure>
  : Entry extends Clues<infer Fetched, infer Failure, infer Data, infer Key>
    ? Described<Fetched, Or<Failure, DefaultError>, Or<Data, Fetched>, Key>
    : Described<unknown, DefaultError, unknown, QueryKey>

/** The types of an array's entries without defaults, which TypeScript cannot choose where they are generic. */
export type DescribeArray<Entries extends unknown[]> = number extends Entries['length']
  ? Entries[number] extends DeclaredClues<infer Fetched, infer Failure, infer Data, infer Key>
    ? Described<Fetched, Failure, Data, Key>
    : never
  : never

/** The options of one query in a list. Entries come and go, so a placeholder gets no previous data. */
export type ListedQueryOptions<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
> = Omit<QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>, 'placeholderData'> & {
  placeholderData?: Fetched | QueriesPlaceholderDataFunction<Fetched>
}

type OptionsFor<Description> =
  Description extends Described<infer Fetched, infer Failure, infer Data, infer Key>
    ? ListedQueryOptions<Fetched, Failure, Data, Key>
    : never

/** The options that an entry must satisfy, so that its callbacks agree with its `queryFn`. */
export type EntryOptions<Entry> = OptionsFor<DescribeEntry<Entry, DefaultError>>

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
 * The type of a `queries` parameter. The spreads make TypeScript infer a tuple, the second member
 * types the parameters of inline callbacks while `Entries` is not yet known, and the third serves
 * generic wrappers.
 */
export type QueriesInput<Entries extends unknown[], Extra = unknown> =
  | readonly [...QueriesOptions<Entries, Extra>]
  | readonly [...{ [Index in keyof Entries]: EntryOptions<Entries[Index]> & Extra }]
  | ReadonlyArray<OptionsFor<DescribeArray<Entries>> & Extra>

/** The results of a list of queries: a tuple for a tuple, an array for an array. */
export type QueriesResults<Entries extends unknown[]> = {
  [Index in keyof Entries]: EntryResult<Entries[Index]>
}
