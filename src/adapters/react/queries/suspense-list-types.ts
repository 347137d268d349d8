import type { DefaultError } from '../../../core/index.js'
import type { DescribeArray, Described, DescribeEntry } from '../../common/query-list.js'
import type { UseSuspenseQueryOptions, UseSuspenseQueryResult } from './use-suspense-query.js'

// These follow the types of a plain list, in common/query-list.ts, which explains their form.

type OptionsFor<Description> =
  Description extends Described<infer Fetched, infer Failure, infer Data, infer Key>
    ? UseSuspenseQueryOptions<Fetched, Failure, Data, Key>
    : never

type EntryResult<Entry> = Entry extends unknown
  ? UseSuspenseQueryResult<DescribeEntry<Entry>['data'], DescribeEntry<Entry>['failure']>
  : never

type EachOptions<Entries extends unknown[]> = {
  [Index in keyof Entries]: OptionsFor<DescribeEntry<Entries[Index], DefaultError>>
}

/** The options that `useSuspenseQueries` takes, entry by entry. */
export type SuspenseQueriesOptions<Entries extends unknown[]> = unknown[] extends Entries
  ? Entries
  : EachOptions<Entries>

export type SuspenseQueriesInput<Entries extends unknown[]> =
  | readonly [...SuspenseQueriesOptions<Entries>]
  | readonly [...EachOptions<Entries>]
  | ReadonlyArray<OptionsFor<DescribeArray<Entries>>>

/** The results that `useSuspenseQueries` gives: a tuple for a tuple, an array for an array. */
export type SuspenseQueriesResults<Entries extends unknown[]> = {
  [Index in keyof Entries]: EntryResult<Entries[Index]>
}
