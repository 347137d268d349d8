import type {
  DefaultError,
  QueriesPlaceholderDataFunction,
  QueryFunction,
  QueryKey,
  ThrowOnError,
} from '../../../core/index.js'
import type { UseQueryOptions } from './query-options.js'
import type { DefinedUseQueryResult, UseQueryResult } from './use-query.js'
import type { UseSuspenseQueryOptions, UseSuspenseQueryResult } from './use-suspense-query.js'

type Or<Type, Fallback> = unknown extends Type ? Fallback : Type

/** The four types that describe one query of a list. */
interface Described<Fetched = any, Failure = any, Data = any, Key = any> {
  fetched: Fetched
  failure: Failure
  data: Data
  key: Key extends QueryKey ? Key : QueryKey
}

type Field<Entry, Name, Fallback> = Name extends keyof Entry ? Entry[Name] : Fallback

/** `useQueries<[[Fetched, Failure?, Data?]]>` */
type DescribeTuple<Entry extends unknown[]> = Described<
  Entry[0],
  Field<Entry, '1', DefaultError>,
  Field<Entry, '2', Entry[0]>,
  QueryKey
>

/** `useQueries<[{ queryFnData, error?, data? }]>` */
type DescribeNamed<Entry, Fetched = Field<Entry, 'queryFnData', unknown>> = Described<
  Fetched,
  Field<Entry, 'error', unknown>,
  Field<Entry, 'data', Fetched>,
  QueryKey
>

/** The usual case: the types are read off the options themselves. */
type DescribeOptions<Entry> = Entry extends {
  queryFn?: QueryFunction<infer Fetched, infer Key> | symbol
  select?: (data: any) => infer Data
  throwOnError?: ThrowOnError<any, infer Failure, any, any>
}
  ? Described<Fetched, Or<Failure, DefaultError>, Or<Data, Fetched>, Key>
  : Described<unknown, DefaultError, unknown, QueryKey>

type Describe<Entry> = Entry extends unknown[]
  ? DescribeTuple<Entry>
  : Entry extends { queryFnData: unknown } | { data: unknown }
    ? DescribeNamed<Entry>
    : DescribeOptions<Entry>

/** A query in a list has no previous query to take a placeholder from, nor its own subscription. */
type ListedOptions<Query> = Query extends Described
  ? Omit<
      UseQueryOptions<Query['fetched'], Query['failure'], Query['data'], Query['key']>,
      'placeholderData' | 'subscribed'
    > & {
      placeholderData?: Query['fetched'] | QueriesPlaceholderDataFunction<Query['fetched']>
    }
  : never

type ListedSuspenseOptions<Query> = Query extends Described
  ? UseSuspenseQueryOptions<Query['fetched'], Query['failure'], Query['data'], Query['key']>
  : never

type Produced<Source> = Source extends () => infer Value ? Value : Source

type HasInitialData<Entry> = Entry extends { initialData: infer Source }
  ? undefined extends Produced<Source>
    ? false
    : true
  : false

type ListedResult<Entry> = Entry extends unknown
  ? Describe<Entry> extends { data: infer Data; failure: infer Failure }
    ? HasInitialData<Entry> extends true
      ? DefinedUseQueryResult<Data, Failure>
      : UseQueryResult<Data, Failure>
    : never
  : never

type ListedSuspenseResult<Entry> = Entry extends unknown
  ? Describe<Entry> extends { data: infer Data; failure: infer Failure }
    ? UseSuspenseQueryResult<Data, Failure>
    : never
  : never

export type EachOptions<List extends unknown[]> = {
  [Index in keyof List]: ListedOptions<Describe<List[Index]>>
}

export type EachSuspenseOptions<List extends unknown[]> = {
  [Index in keyof List]: ListedSuspenseOptions<Describe<List[Index]>>
}

// The bare `List` in the first branch is what TypeScript infers the list from.

/** The options that `useQueries` takes for each entry of `List`. */
export type QueriesOptions<List extends any[]> = unknown[] extends List ? List : EachOptions<List>

/** The options that `useSuspenseQueries` takes for each entry of `List`. */
export type SuspenseQueriesOptions<List extends any[]> = unknown[] extends List
  ? List
  : EachSuspenseOptions<List>

/** The result that `useQueries` gives for each entry of `List`. */
export type QueriesResults<List extends any[]> = {
  [Index in keyof List]: ListedResult<List[Index]>
}

/** The result that `useSuspenseQueries` gives for each entry of `List`. */
export type SuspenseQueriesResults<List extends any[]> = {
  [Index in keyof List]: ListedSuspenseResult<List[Index]>
}
