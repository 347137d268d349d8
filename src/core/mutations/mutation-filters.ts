import { hashKey } from '../keys/hash.js'
import { type KeyPrefixes, partialMatchKey } from '../keys/match.js'
import type { DefaultError, MutationKey } from '../register.js'
import type { MutationStatus } from './mutation-state.js'
import type { Mutation } from './mutation.js'

/** Picks mutations. One must meet every condition that is given. */
export interface MutationFilters<
  Data = unknown,
  Failure = DefaultError,
  Variables = unknown,
  Prepared = unknown,
> {
  /** Matches the keys that start with these parts. */
  mutationKey?: KeyPrefixes<MutationKey>
  /** Match only the whole key. The default is `false`. */
  exact?: boolean
  /** Match only mutations with this status. By default, any. */
  status?: MutationStatus
  /** Match the mutations for which it returns `true`. */
  predicate?: (mutation: Mutation<Data, Failure, Variables, Prepared>) => boolean
}

export function matchMutation(filters: MutationFilters, mutation: Mutation<any, any>): boolean {
  const { mutationKey, exact, status, predicate } = filters
  const key = mutation.options.mutationKey
  return (
    (!mutationKey ||
      (!!key &&
        (exact ? hashKey(key) === hashKey(mutationKey) : partialMatchKey(key, mutationKey)))) &&
    (!status || mutation.state.status === status) &&
    (!predicate || !!predicate(mutation))
  )
}
