import type { QueryFilters, QueryKey } from '../../core/index.js'
import type { AnyQuery, MutationRun } from '../../core/hooks.js'

export type EditFunction = (data: unknown, queryKey: QueryKey) => unknown

/** One call of `edit`. Its fields change when `apply` runs again with real ids. */
export interface Target {
  /** A query that matches any of these is edited. */
  filters: QueryFilters[]
  update: EditFunction
  /** The queries that it has matched. */
  readonly queries: Set<AnyQuery>
}

/** An optimistic mutation, from `mutate` to its last callback. */
export interface Write {
  readonly run: MutationRun
  targets: readonly Target[]
  /** When its request first left. From then on, nobody knows whether a reply contains it. */
  sentAt?: number
  isSettled?: boolean
}

export function queriesOf({ targets }: Write): Set<AnyQuery> {
  return new Set(targets.flatMap((target) => [...target.queries]))
}
