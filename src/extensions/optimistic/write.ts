import type { QueryFilters, QueryKey } from '../../core/index.js'
import type { AnyMutation, AnyQuery } from '../../core/hooks.js'

export type EditFunction = (data: unknown, queryKey: QueryKey) => unknown

/** One call of `edit`. */
export interface Target {
  filters: QueryFilters
  update: EditFunction
}

/** An optimistic mutation, from `mutate` to its last callback. */
export interface Write {
  readonly mutation: AnyMutation
  readonly targets: readonly Target[]
  /** The queries that its targets have matched. */
  readonly queries: Set<AnyQuery>
  /** When its request first left. From then on, nobody knows whether a reply contains it. */
  sentAt: number | undefined
  /** Once the server has answered: the queries that have not begun a fetch since. */
  unchecked: Set<AnyQuery> | undefined
}
