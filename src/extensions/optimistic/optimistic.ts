import { withInterceptor } from '../../core/hooks.js'
import type {
  DefaultError,
  InferDataFromTag,
  MutationFunctionContext,
  MutationObserverOptions,
  QueryFilters,
  QueryKey,
} from '../../core/index.js'
import { copyKey, isObject } from '../../core/toolkit.js'
import { aFunction, anObject, checkOption } from '../common/check-option.js'
import { WriteTracker } from './write-tracker.js'
import type { EditFunction, Target } from './write.js'

/** Returns an edited copy of the data, or `undefined` to leave it. It may run more than once. */
export type OptimisticUpdater<Data> = (data: Data, queryKey: QueryKey) => NoInfer<Data> | undefined

/** Edits the query with exactly this key, or each query that matches these filters. */
export type OptimisticEdit = <Untagged = unknown, Key extends QueryKey = QueryKey>(
  target: Key | QueryFilters,
  updater: OptimisticUpdater<InferDataFromTag<Untagged, Key>>,
) => void

export interface OptimisticOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Prepared = unknown,
> extends MutationObserverOptions<Data, Failure, Variables, Prepared> {
  /** Says what the mutation will change, by calling `edit` for each query. It runs at `mutate`. */
  apply: (variables: Variables, edit: OptimisticEdit, context: MutationFunctionContext) => void
}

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
  const { apply, ...rest } = options
  checkOption('optimistic', 'apply', apply, aFunction)

  // No callback is used, so users may spread the result and add any of their own.
  return withInterceptor(rest, ({ mutation, context }) => {
    const targets = targetsOf((edit) => apply(mutation.state.variables, edit, context))
    return { send: WriteTracker.start(context.client, mutation, targets) }
  })
}

function targetsOf(apply: (edit: OptimisticEdit) => void): Target[] {
  const targets: Target[] = []
  let isOpen = true
  apply((target, updater) => {
    if (!isOpen) {
      throw new Error(
        'optimistic: `edit` was called after `apply` had returned. Do not await in it.',
      )
    }
    checkOption('edit', 'target', target, [isObject, 'a query key or query filters'])
    checkOption('edit', 'updater', updater, aFunction)
    const filters = Array.isArray(target)
      ? { queryKey: target, exact: true }
      : (target as QueryFilters)
    const queryKey = filters.queryKey && copyKey(filters.queryKey)
    targets.push({ filters: { ...filters, queryKey }, update: updater as EditFunction })
  })
  isOpen = false
  return targets
}
