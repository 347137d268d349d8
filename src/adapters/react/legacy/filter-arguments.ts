import type {
  InvalidateQueryFilters,
  MutationFilters as CurrentMutationFilters,
} from '../../../core/index.js'
import { arrayKey, isKey, type Loose, type QueryKey } from './query-arguments.js'

/** Today's filters, and the flags of react-query 3. */
export interface QueryFilters extends Omit<InvalidateQueryFilters, 'queryKey'> {
  /** Matches the keys that start with these parts. */
  queryKey?: QueryKey
  /** Match the queries that have an enabled observer. */
  active?: boolean
  /** Match the queries that have no enabled observer. */
  inactive?: boolean
  /** Match only queries that are fetching, or with `false` only the others. */
  fetching?: boolean
  /** Refetch the active matches now. The default is `true`. */
  refetchActive?: boolean
  /** Refetch the inactive matches now. The default is `false`. */
  refetchInactive?: boolean
}

export interface MutationFilters extends Omit<CurrentMutationFilters, 'mutationKey'> {
  /** Matches the keys that start with these parts. */
  mutationKey?: QueryKey
}

export type FilterArguments<Options = never> =
  | [queryKey?: QueryKey, filters?: QueryFilters, options?: Options]
  | [filters?: QueryFilters, options?: Options]

const typeOf = (active: boolean, inactive: boolean) =>
  active ? (inactive ? 'all' : 'active') : inactive ? 'inactive' : 'none'

/** Reads `(key, filters?, options?)` or `(filters?, options?)`. */
export function readFilterArguments([first, second, third]: unknown[]): [
  filters: Loose,
  options: any,
] {
  const [given, options] = isKey(first)
    ? [{ ...(second as Loose), queryKey: first }, third]
    : [first, second]
  const { active, inactive, fetching, refetchActive, refetchInactive, ...filters }: Loose =
    given ?? {}
  if (filters.queryKey !== undefined) filters.queryKey = arrayKey(filters.queryKey)
  if (fetching !== undefined) filters.fetchStatus = fetching ? 'fetching' : 'idle'
  if (active !== undefined || inactive !== undefined) {
    const type = typeOf(active ?? !inactive, inactive ?? !active)
    if (type === 'none') filters.predicate = () => false
    else filters.type = type
  }
  if (refetchActive !== undefined || refetchInactive !== undefined) {
    filters.refetchType = typeOf(refetchActive ?? true, refetchInactive ?? false)
  } else if (inactive) {
    filters.refetchType ??= 'active'
  }
  return [filters, options]
}

/** Reads `(key, filters?)` or `(filters?)`. */
export function readMutationFilterArguments([first, second]: unknown[]): Loose {
  const filters: Loose = isKey(first)
    ? { ...(second as Loose), mutationKey: first }
    : { ...(first as Loose) }
  if (filters.mutationKey !== undefined) filters.mutationKey = arrayKey(filters.mutationKey)
  return filters
}
