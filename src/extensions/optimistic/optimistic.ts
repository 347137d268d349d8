import { type MutationInterceptor, withInterceptor } from '../../core/hooks.js'
import type {
  DefaultError,
  InferDataFromTag,
  MutationFunctionContext,
  MutationObserverOptions,
  QueryFilters,
  QueryKey,
} from '../../core/index.js'
import { aFunction, anObject, checkOption, type Rule } from '../common/check-option.js'
import type { RealIds } from '../common/real-ids.js'
import { withStep } from '../common/write-steps.js'
import { startWrite } from './start-write.js'

/** Returns an edited copy of the data, or `undefined` to leave it. It may run more than once. */
export type OptimisticUpdater<Data> = (data: Data, queryKey: QueryKey) => NoInfer<Data> | undefined

export interface OptimisticEdit {
  /**
   * Edits the query with exactly this key, or each query that matches these filters. The data has
   * the type that `queryOptions` gave the key.
   */
  <Untagged = unknown, Key extends QueryKey = QueryKey>(
    target: Key | (Omit<QueryFilters, 'queryKey'> & { queryKey?: Key }),
    updater: OptimisticUpdater<InferDataFromTag<Untagged, Key>>,
  ): void
  /** Edits queries whose data has another type than the key in the filters says. */
  <Data = unknown>(filters: QueryFilters, updater: OptimisticUpdater<Data>): void
}

export interface OptimisticOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverOptions<Data, Failure, Variables, Prepared> {
  /**
   * Says what the mutation will change, by calling `edit` for each query. It runs at `mutate`, and
   * again when a temporary id in the variables gets its real one.
   */
  apply: (variables: Variables, edit: OptimisticEdit, context: MutationFunctionContext) => void
  /** For a write that creates rows: the server's id for each `tempId()` in the variables. */
  realIds?: (data: Data, variables: Variables) => RealIds | undefined
  /**
   * Whether the edited queries are refetched after a success. The default is `true`. With `false`,
   * the edit stays as the confirmed data. A failure refetches either way.
   */
  refetch?: boolean | ((data: Data, variables: Variables) => boolean)
}

const aBooleanOrFunction: Rule = [
  (value) => typeof value === 'boolean' || typeof value === 'function',
  'true, false or a function',
]

/**
 * Mutation options whose edits show at once, and fail separately. They need no snapshot,
 * cancellation, rollback or invalidation.
 *
 * @example
 * useMutation(optimistic({
 *   mutationFn: addNote,
 *   apply: (note, edit) => edit(notesQuery.queryKey, (notes) => [...notes, note]),
 * }))
 */
export function optimistic<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
>(
  options: OptimisticOptions<Data, Failure, Variables, Prepared>,
): NoInfer<MutationObserverOptions<Data, Failure, Variables, Prepared>> {
  checkOption('optimistic', 'options', options, anObject)
  const { apply, realIds, refetch = true, ...rest } = options
  checkOption('optimistic', 'apply', apply, aFunction)
  if (realIds !== undefined) checkOption('optimistic', 'realIds', realIds, aFunction)
  checkOption('optimistic', 'refetch', refetch, aBooleanOrFunction)

  const step: MutationInterceptor = (run) => {
    const given = run.variables as Variables
    return startWrite(run, {
      apply: (variables, edit) =>
        apply(variables as Variables, edit as OptimisticEdit, run.context),
      realIds: realIds && ((data) => realIds(data as Data, given)),
      refetches: (data) => (typeof refetch === 'function' ? refetch(data as Data, given) : refetch),
    })
  }
  // No callback is used, so users may spread the result and add any of their own.
  return '_edit' in rest ? withInterceptor(rest, step) : withStep(rest, '_edit', step)
}
